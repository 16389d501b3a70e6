package main

var auditDelays = audit("Delays and coherence", "")
