package main

var auditBootstraps = audit("Bootstraps and distances", "")
