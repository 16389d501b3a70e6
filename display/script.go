package display

import (
	_ "embed"
	"encoding/json"
	"hash/crc32"
	"strconv"
	"sync"

	"github.com/specnb/specnb/internal/echarts"
)

var (
	//go:embed scale.js
	scaleSource string
	//go:embed fit.js
	fitSource string
	//go:embed readout.js
	readoutSource string
	//go:embed heat.js
	heatSource string
	//go:embed live.js
	liveSource string
	//go:embed loader.js
	loaderSource string
)

// object is a part of an option for which go-echarts has no field.
type object = map[string]any

// program is the JavaScript that brings a chart to life, with the constants that it takes from Go.
var program = sync.OnceValue(func() string {
	pin := object{"key": echarts.PageKey, "url": echarts.CDN, "integrity": echarts.Integrity}
	return "const pin = " + marshal(pin) + ", defaults = " + marshal(liveDefaults()) + ";\n" +
		scaleSource + fitSource + readoutSource + heatSource + liveSource + loaderSource
})

// liveFormat ties a chart's option to the script that can read it, since
// one notebook may hold outputs of several versions.
var liveFormat = sync.OnceValue(func() string {
	return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(program()))), 36)
})

// script returns the element that ends every output with figures.
func script() string {
	return `<script>(format => {"use strict";` + "\n" + program() + `})("` + liveFormat() + `")</script>`
}

// marshal encodes a value that holds no NaN. The result is safe inside a script
// element, since encoding/json escapes <, > and &.
func marshal(v any) string {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return string(data)
}
