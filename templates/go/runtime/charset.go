package sdk

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

var (
	charsetParameter = regexp.MustCompile(`(?i)(;\s*charset=)"?([^\s";]+)"?`)
	latinCharsets    = []string{"iso-8859-1", "latin1", "windows-1252"}
	// What windows-1252 has from 0x80 to 0x9F. Browsers read ISO-8859-1 in the same way.
	windowsRunes = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
)

// foreignCharset gives a media type's charset in lower case, or nothing if that is UTF-8.
func foreignCharset(mediaType string) string {
	match := charsetParameter.FindStringSubmatch(strings.ToLower(mediaType))
	if match == nil || match[2] == "utf-8" || match[2] == "utf8" {
		return ""
	}
	return match[2]
}

// asUTF8 converts from ISO-8859-1, windows-1252 and UTF-16. The standard library has the tables of
// no other charset, so those stay as they are.
func asUTF8(content []byte, mediaType string) []byte {
	charset := foreignCharset(mediaType)
	switch {
	case charset == "":
	// JSON should be UTF-8, and often is in spite of its label.
	case strings.Contains(strings.ToLower(mediaType), "json") && utf8.Valid(content) && !bytes.Contains(content, []byte{0}):
	case slices.Contains(latinCharsets, charset):
		return fromLatin(content)
	case strings.HasPrefix(charset, "utf-16"):
		return fromUTF16(content, charset)
	}
	return content
}

func fromLatin(content []byte) []byte {
	text := make([]byte, 0, len(content))
	for _, each := range content {
		character := rune(each)
		if each >= 0x80 && each < 0xA0 {
			character = windowsRunes[each-0x80]
		}
		text = utf8.AppendRune(text, character)
	}
	return text
}

func fromUTF16(content []byte, charset string) []byte {
	var order binary.ByteOrder = binary.LittleEndian
	if charset == "utf-16be" || bytes.HasPrefix(content, []byte{0xFE, 0xFF}) {
		order = binary.BigEndian
	}
	units := make([]uint16, len(content)/2)
	for index := range units {
		units[index] = order.Uint16(content[2*index:])
	}
	return []byte(strings.TrimPrefix(string(utf16.Decode(units)), "\uFEFF"))
}

// encodeText gives a body in its declared charset, or else in UTF-8 with a type that says so.
func encodeText(text, mediaType string) payload {
	charset := foreignCharset(mediaType)
	isASCII := !strings.ContainsFunc(text, func(each rune) bool { return each > 0x7F })
	if charset == "" || (isASCII && !strings.HasPrefix(charset, "utf")) {
		return payload{content: []byte(text), contentType: mediaType}
	}
	isLatin := !strings.ContainsFunc(text, func(each rune) bool { return each > 0xFF || (each > 0x7F && each < 0xA0) })
	if !isLatin || !slices.Contains(latinCharsets, charset) {
		return payload{content: []byte(text), contentType: charsetParameter.ReplaceAllString(mediaType, "${1}utf-8")}
	}
	var content []byte
	for _, each := range text {
		content = append(content, byte(each))
	}
	return payload{content: content, contentType: mediaType}
}

// asciiJSON gives the same JSON in ASCII, which is all that a header can hold.
func asciiJSON(text string) string {
	var escaped strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		if unit < 0x7F {
			escaped.WriteByte(byte(unit))
		} else {
			fmt.Fprintf(&escaped, `\u%04x`, unit)
		}
	}
	return escaped.String()
}
