// Makes the call that each line of standard input describes. sdks.go is written by the tests.
package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"reflect"
	"strings"
	"time"

	requests "example.com/sdk-requests"
)

var content = []byte{0, 255, 13, 10, 10}

type step struct {
	SDK             string
	Client, Options map[string]json.RawMessage
	Call            string
	Path            []json.RawMessage
	Body            json.RawMessage
	Params          map[string]json.RawMessage
	Each            bool
	ByPage          bool
	WithResponse    bool
	Raw             bool
	WithRawBody     bool
	DropsResult     bool
	Repeat          int
	CancelAfterMs   int
	Webhook         *struct {
		Body, Secret string
		Headers      map[string]string
	}
}

// sdk has a package's functions by name.
type sdk map[string]any

func (s sdk) call(name string, arguments ...any) []reflect.Value {
	for other, function := range s {
		if same(other, name) {
			var values []reflect.Value
			for _, each := range arguments {
				values = append(values, reflect.ValueOf(each))
			}
			return reflect.ValueOf(function).Call(values)
		}
	}
	panic("no function " + name)
}

func same(left, right string) bool {
	return strings.EqualFold(left, strings.ReplaceAll(right, "-", ""))
}

func read[T any](raw json.RawMessage) (value T) {
	must(json.Unmarshal(raw, &value))
	return value
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

type ownTransport struct{}

func (ownTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	request.Header.Set("X-Own", "1")
	return http.DefaultTransport.RoundTrip(request)
}

func (s sdk) options(given map[string]json.RawMessage) (options []reflect.Value) {
	add := func(name string, arguments ...any) { options = append(options, s.call("With"+name, arguments...)[0]) }
	for name, raw := range given {
		switch name {
		case "timeoutMs":
			add("Timeout", read[time.Duration](raw)*time.Millisecond)
		case "maxRetries":
			add(name, read[int](raw))
		case "checkResponses":
			add(name, read[bool](raw))
		case "maxResponseBytes":
			add(name, read[int64](raw))
		case "headers", "serverVariables":
			for key, value := range read[map[string]string](raw) {
				add(strings.TrimSuffix(name, "s"), key, value)
			}
		case "extraQuery", "extraBody":
			for key, value := range read[map[string]json.RawMessage](raw) {
				add(name, key, value)
			}
		case "basicAuth":
			login := read[map[string]string](raw)
			add(name, login["username"], login["password"])
		case "oauth":
			login := read[map[string]any](raw)
			add("ClientCredentials", append([]any{login["id"], login["secret"]}, login["scopes"].([]any)...)...)
		case "ownHttp":
			add("HTTPClient", &http.Client{Transport: ownTransport{}})
		case "countTokens":
			count := 0
			add("TokenFunc", func(context.Context) (string, error) { count++; return fmt.Sprint("t", count), nil })
		default:
			add(name, read[string](raw))
		}
	}
	return options
}

// fillFiles gives each File its content, which JSON cannot.
func fillFiles(value reflect.Value) {
	switch {
	case value.Kind() == reflect.Slice:
		for index := range value.Len() {
			fillFiles(value.Index(index))
		}
	case value.Kind() != reflect.Struct:
	case value.Type().Name() == "File":
		value.FieldByName("Content").Set(reflect.ValueOf(bytes.NewReader(content)))
	case value.Type().Name() != "Time" && !strings.HasPrefix(value.Type().Name(), "Optional["):
		for index := range value.NumField() {
			fillFiles(value.Field(index))
		}
	}
}

func partlyReadFile() *os.File {
	file, err := os.CreateTemp("", "body")
	must(err)
	must(os.Remove(file.Name()))
	_, err = file.WriteString("read")
	must(err)
	_, err = file.WriteAt(content, int64(len("read")))
	must(err)
	return file
}

func argument(kind reflect.Type, raw json.RawMessage) reflect.Value {
	value := reflect.New(kind)
	switch {
	case raw == nil:
	case kind == reflect.TypeFor[requests.Message]():
		given := read[map[string]map[string]any](raw)
		name, _ := given["file"]["name"].(string)
		file := requests.File{Content: bytes.NewReader(content), Name: name}
		return reflect.ValueOf(requests.Message{Meta: requests.Some(given["meta"]), File: requests.Some(file)})
	case kind == reflect.TypeFor[io.Reader]() && bytes.Contains(raw, []byte("stream")):
		return reflect.ValueOf(io.MultiReader(bytes.NewReader(content)))
	case kind == reflect.TypeFor[io.Reader]() && bytes.Contains(raw, []byte("onDisk")):
		return reflect.ValueOf(partlyReadFile())
	case kind == reflect.TypeFor[io.Reader]():
		return reflect.ValueOf(bytes.NewReader(content))
	default:
		must(json.Unmarshal(raw, value.Interface()))
		fillFiles(value.Elem())
	}
	return value.Elem()
}

func (s sdk) invoke(ctx context.Context, client reflect.Value, step step) []reflect.Value {
	if hook := step.Webhook; hook != nil {
		header := http.Header{}
		for name, value := range hook.Headers {
			header.Set(name, value)
		}
		return s.call("VerifyWebhook", []byte(hook.Body), header, hook.Secret)
	}
	path := strings.Split(step.Call, ".")
	service, name := client, path[len(path)-1]
	for _, group := range path[:len(path)-1] {
		service = service.Elem().FieldByNameFunc(func(other string) bool { return same(other, group) })
	}
	name = strings.ToUpper(name[:1]) + name[1:]
	method := service.MethodByName(name)
	if all := service.MethodByName(name + "All"); step.Each && all.IsValid() {
		method = all
	}
	if step.ByPage {
		method = service.MethodByName(name + "Page")
	}
	arguments, given := []reflect.Value{reflect.ValueOf(ctx)}, append(step.Path, step.Body)
	for index := 1; index < method.Type().NumIn()-1; index++ {
		kind := method.Type().In(index)
		if !strings.HasSuffix(kind.Name(), "Params") {
			arguments = append(arguments, argument(kind, given[index-1]))
			continue
		}
		params := reflect.New(kind).Elem()
		for key, raw := range step.Params {
			field := params.FieldByNameFunc(func(other string) bool { return same(other, key) })
			field.Set(argument(field.Type(), raw))
		}
		arguments = append(arguments, params)
	}
	arguments = append(arguments, s.options(step.Options)...)
	if step.WithRawBody {
		var body []byte
		results := method.Call(append(arguments, s.call("WithRawBody", &body)...))
		return []reflect.Value{reflect.ValueOf(json.RawMessage(body)), results[len(results)-1]}
	}
	if step.Raw {
		var response *http.Response
		results := method.Call(append(arguments, s.call("WithRawResponse", &response)...))
		if response == nil {
			return results
		}
		defer response.Body.Close()
		text, err := io.ReadAll(response.Body)
		seen := map[string]any{"status": response.StatusCode, "text": string(text)}
		return []reflect.Value{reflect.ValueOf(seen), reflect.ValueOf(&err).Elem()}
	}
	if !step.WithResponse {
		return method.Call(arguments)
	}
	info := reflect.New(reflect.TypeOf(s["WithResponseInfo"]).In(0).Elem())
	results := method.Call(append(arguments, s.call("WithResponseInfo", info.Interface())...))
	header := info.Elem().FieldByName("Header").Interface().(http.Header)
	seen := map[string]any{"status": info.Elem().FieldByName("Status").Int(), "location": header.Get("Location")}
	return []reflect.Value{reflect.ValueOf(seen), results[len(results)-1]}
}

// settle makes plain data of what a method returned.
func settle(results []reflect.Value) (any, error) {
	first := results[0]
	if err, _ := results[len(results)-1].Interface().(error); err != nil || first.Type().Name() == "error" {
		return nil, err
	}
	if all := first.MethodByName("All"); all.IsValid() {
		first = all.Call(nil)[0]
	}
	if next := first.MethodByName("NextPage"); next.IsValid() {
		lists := []any{append([]any{}, itemsOf(first)...)}
		if !first.MethodByName("HasNextPage").Call(nil)[0].Bool() {
			return lists, nil
		}
		later, err := settle(next.Call([]reflect.Value{reflect.ValueOf(context.Background())}))
		rest, _ := later.([]any)
		return append(lists, rest...), err
	}
	if first.Kind() == reflect.Func {
		items := []any{}
		for item, failure := range first.Seq2() {
			if !failure.IsNil() {
				return nil, failure.Interface().(error)
			}
			items = append(items, item.Interface())
		}
		return items, nil
	}
	if download, ok := first.Interface().(io.ReadCloser); ok {
		defer download.Close()
		all, err := io.ReadAll(download)
		return json.RawMessage(strings.ReplaceAll(fmt.Sprint(all), " ", ",")), err
	}
	if strings.HasSuffix(first.Type().Name(), "Result") {
		answer := map[string]any{"status": first.Field(0).Int(), "body": nil}
		if body := first.FieldByName(fmt.Sprint("Body", answer["status"])); body.IsValid() {
			answer["body"] = body.Interface()
		}
		return answer, nil
	}
	return first.Interface(), nil
}

func itemsOf(page reflect.Value) (items []any) {
	for _, item := range page.Elem().FieldByName("Items").Seq2() {
		items = append(items, item.Interface())
	}
	return items
}

type decodeError interface {
	Header() http.Header
	RawBody() []byte
}

func describe(err error) map[string]any {
	found := map[string]any{}
	if errors.Is(err, context.Canceled) {
		found["error"] = "cancelled"
	}
	for each := err; each != nil && len(found) == 0; each = errors.Unwrap(each) {
		value := reflect.Indirect(reflect.ValueOf(each))
		switch kind := strings.ToLower(strings.TrimSuffix(value.Type().Name(), "Error")); kind {
		case "api", "connection", "timeout", "decode", "encode", "webhook":
			found["error"] = kind
			if body := value.FieldByName("RawBody"); body.IsValid() {
				found["body"] = string(body.Bytes())
			}
			if fault, ok := each.(decodeError); ok {
				found["body"], found["trace"] = string(fault.RawBody()), fault.Header().Get("X-Trace")
				found["namesSwitch"] = strings.Contains(err.Error(), "WithCheckResponses(false)")
			}
			for key, name := range map[string]string{"status": "Status", "tag": "Tag", "requestId": "RequestID", "path": "Path", "message": "Message"} {
				if field := value.FieldByName(name); field.IsValid() {
					found[key] = field.Interface()
				}
			}
		}
	}
	return found
}

func run(step step) (found map[string]any) {
	own := sdks[step.SDK]
	mismatches := []string{}
	hook := reflect.MakeFunc(reflect.TypeOf(own["WithOnMismatch"]).In(0), func(given []reflect.Value) []reflect.Value {
		mismatches = append(mismatches, given[0].Elem().FieldByName("Path").String())
		return nil
	})
	options := append(own.options(step.Client), own.call("WithOnMismatch", hook.Interface())...)
	client := reflect.ValueOf(own["NewClient"]).Call(options)[0]
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if step.CancelAfterMs > 0 {
		time.AfterFunc(time.Duration(step.CancelAfterMs)*time.Millisecond, cancel)
	}
	var result any
	var err error
	for count := 0; count < max(step.Repeat, 1) && err == nil; count++ {
		result, err = settle(own.invoke(ctx, client, step))
	}
	if step.DropsResult {
		result = nil
	}
	if found = map[string]any{"ok": result}; err != nil {
		found = describe(err)
		found["isNotFound"] = own.call("IsNotFound", err)[0].Bool()
	}
	found["mismatches"] = mismatches
	shared := client.Elem().Field(0).Elem().Field(0)
	found["printed"] = fmt.Sprintf("%v %#v %+v %#v", err, err, client, shared)
	return found
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		must(json.NewEncoder(os.Stdout).Encode(run(read[step](lines.Bytes()))))
	}
}
