// Package launcher sets up and starts what a notebook runs on: the GoNB
// kernel and its tools, a private JupyterLab, and a local copy of ECharts.
//
// Everything lives in one home folder, a subfolder for each part. A part's
// folder is named after a hash of its pins, so versions never mix, and it
// counts as there only once it is marked complete, so an interrupted set-up is
// simply done again. The pins are in pins/, for the Docker image too.
package launcher
