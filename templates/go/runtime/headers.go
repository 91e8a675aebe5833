package sdk

import (
	"io"
	"net/http"
	"strconv"
)

// The generator writes the package's name and version here.
const userAgent = "{user-agent}"

// streamLength gives the caller's own Content-Length, which net/http would ignore, or else the
// bytes that are left in a file. Zero is not known.
func streamLength(stream io.Reader, header http.Header) (int64, error) {
	if stated, err := strconv.ParseInt(header.Get("Content-Length"), 10, 64); err == nil {
		return stated, nil
	}
	file, ok := stream.(io.Seeker)
	if !ok {
		return 0, nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		// It is a pipe or a terminal.
		return 0, nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return 0, nil
	}
	_, err = file.Seek(start, io.SeekStart)
	return max(end-start, 0), err
}
