// Package echarts pins the copy of Apache ECharts that draws the live charts.
// The launcher fetches it and the outputs load it; both check the same hash.
package echarts
