package main

func subbaRao() paper { return paper{} }
