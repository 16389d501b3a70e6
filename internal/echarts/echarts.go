package echarts

const (
	// Version is the pinned release.
	Version = "5.6.0"

	// Integrity is the subresource-integrity hash of dist/echarts.min.js.
	Integrity = "sha384-pPi0zxBAoDu6+JXW/C68UZLvBUUtU+7zonhif43rqj7pxsGyqyqzcian2Rj37Rss"

	// CDN is where an output looks when its page offers no local copy.
	CDN = "https://cdn.jsdelivr.net/npm/echarts@" + Version + "/dist/echarts.min.js"

	// PageKey names a local copy. In JupyterLab it is a key of the page
	// configuration that holds the URL of the script. In an export it is a
	// property of window that holds the loaded library.
	PageKey = "specnbEcharts"
)
