// Package xmlscan streams the elements of an XML document, as encoding/xml
// would give them but several times as fast. A sheet of a million rows is
// mostly markup, so this is most of the time that a workbook takes.
package xmlscan
