package main

var auditBands = audit("Bands", "")
