package main

func detteKinsvaterVetter() paper { return paper{} }
