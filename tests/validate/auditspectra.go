package main

var auditSpectra = audit("Bands of a spectrum", "")
