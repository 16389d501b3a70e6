//go:build !unix

package launcher

import (
	"context"
	"errors"
)

// lock refuses, and with it every set-up: GoNB needs a Unix system.
func lock(context.Context, string, func()) (unlock func(), err error) {
	return nil, errors.New("notebooks need Linux or macOS: on Windows, use WSL or the Docker image")
}
