package main

func dahlhausJanas() paper { return paper{} }
