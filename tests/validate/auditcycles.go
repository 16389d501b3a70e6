package main

var auditCycles = audit("Periods", "")
