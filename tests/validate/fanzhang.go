package main

func fanZhang() paper { return paper{} }
