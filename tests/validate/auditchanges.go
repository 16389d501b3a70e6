package main

var auditChanges = audit("Places and sizes of changes", "")
