package launcher

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestFetchTakesTheFirstCopyWithThePinnedHash(t *testing.T) {
	// The SHA-384 of "abc", from FIPS 180.
	const integrity = "sha384-ywB1P0WjXou1oD1pmsZQBycsMqsO3tFjGotgWkP/W+2AhgcroefMI1i67KE0yCWn"
	mux := http.NewServeMux()
	mux.HandleFunc("/good", func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, "abc") })
	mux.HandleFunc("/altered", func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, "abd") })
	server := httptest.NewServer(mux)
	defer server.Close()
	t.Setenv("PATH", t.TempDir()) // no npm

	bad := []source{fromNPM, fromURL(server.URL + "/missing"), fromURL(server.URL + "/altered")}
	_, err := fetchChecked(t.Context(), t.TempDir(), integrity, bad...)
	for _, cause := range []string{"npm", "404", "pinned checksum"} {
		wantError(t, err, cause)
	}

	data, err := fetchChecked(t.Context(), t.TempDir(), integrity, append(bad, fromURL(server.URL+"/good"))...)
	if err != nil || string(data) != "abc" {
		t.Errorf("got %q, %v", data, err)
	}
}
