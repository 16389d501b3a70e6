package launcher

import (
	"archive/tar"
	"compress/gzip"
	"context"
	"crypto/sha512"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/specnb/specnb/internal/echarts"
)

const (
	echartsFile    = "echarts.min.js"
	echartsLimit   = 8 << 20 // bytes; the library has one megabyte
	echartsTimeout = time.Minute
)

// A source fetches the library. It may use dir for scratch files.
type source func(ctx context.Context, dir string) ([]byte, error)

func echartsPart() part {
	return part{
		name:  "echarts-" + echarts.Version,
		doing: "fetching ECharts " + echarts.Version,
		build: func(ctx context.Context, dir string) error {
			library, err := fetchChecked(ctx, dir, echarts.Integrity, fromNPM, fromURL(echarts.CDN))
			if err != nil {
				return err
			}
			return writeFile(filepath.Join(dir, echartsFile), library)
		},
	}
}

// fetchChecked returns the first copy that has the subresource-integrity hash.
func fetchChecked(ctx context.Context, dir, integrity string, sources ...source) ([]byte, error) {
	var errs []error
	for _, fetch := range sources {
		ctx, cancel := context.WithTimeout(ctx, echartsTimeout)
		data, err := fetch(ctx, dir)
		cancel()
		if err == nil {
			sum := sha512.Sum384(data)
			if "sha384-"+base64.StdEncoding.EncodeToString(sum[:]) == integrity {
				return data, nil
			}
			err = errors.New("the copy that came does not have the pinned checksum")
		}
		errs = append(errs, err)
	}
	return nil, errors.Join(errs...)
}

// fromNPM asks the npm client, so that the user's mirror and proxy apply.
func fromNPM(ctx context.Context, dir string) ([]byte, error) {
	cmd := command(ctx, "npm", "pack", "echarts@"+echarts.Version,
		"--ignore-scripts", "--prefer-offline", "--fetch-retries=0", "--no-update-notifier", "--loglevel=error")
	cmd.Dir = dir
	if err := quietly(cmd); err != nil {
		return nil, err
	}
	f, err := os.Open(filepath.Join(dir, "echarts-"+echarts.Version+".tgz"))
	if err != nil {
		return nil, err
	}
	defer os.Remove(f.Name())
	defer f.Close()
	unzipped, err := gzip.NewReader(f)
	if err != nil {
		return nil, err
	}
	for archive := tar.NewReader(unzipped); ; {
		header, err := archive.Next()
		if err != nil {
			return nil, fmt.Errorf("looking for %s in the npm package: %w", echartsFile, err)
		}
		if header.Name == "package/dist/"+echartsFile {
			return io.ReadAll(io.LimitReader(archive, echartsLimit))
		}
	}
}

func fromURL(url string) source {
	return func(ctx context.Context, _ string) ([]byte, error) {
		request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
		if err != nil {
			return nil, err
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			return nil, err
		}
		defer response.Body.Close()
		if response.StatusCode != http.StatusOK {
			return nil, fmt.Errorf("%s: %s", url, response.Status)
		}
		return io.ReadAll(io.LimitReader(response.Body, echartsLimit))
	}
}
