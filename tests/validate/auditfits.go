package main

var auditFits = audit("Fits and forecasts", "")
