// What a caller writes. It must pass go vet, and all but calls is run.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"strings"
	"time"

	platform "example.com/platform-management"
	tally "example.com/sdk-additional-properties-with-properties"
	contacts "example.com/sdk-anyof-both-match"
	mail "example.com/sdk-discriminator-many-to-one"
	vessels "example.com/sdk-discriminator-on-parent"
	grades "example.com/sdk-enum-symbol-values"
	external "example.com/sdk-external-ref"
	named "example.com/sdk-named"
	lockers "example.com/sdk-nullable-vs-optional"
	unions "example.com/sdk-unions"
	values "example.com/sdk-values"
)

func calls(ctx context.Context, client *platform.Client) {
	task, _ := client.Tasks.Get(ctx, platform.TaskID("task_1"), platform.WithMaxRetries(0))
	_, _ = client.Tasks.Update(ctx, task.ID, platform.TaskUpdate{Note: platform.Null[string]()})
	for each, err := range client.Tasks.ListAll(ctx, platform.TasksListParams{Limit: platform.Some(50)}) {
		fmt.Println(each.Name, err)
	}
	_, _ = client.Tasks.Get(ctx, task.ID) // WRONG: task.ProjectID
}

type busyServer struct{}

func (busyServer) RoundTrip(*http.Request) (*http.Response, error) {
	body := strings.NewReader(`{"_tag":"TaskBusy","message":"Busy.","runId":"run_1"}`)
	return &http.Response{StatusCode: 409, Body: io.NopCloser(body)}, nil
}

func expect(ok bool, what string) {
	if !ok {
		log.Fatal(what)
	}
}

func encoded(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func decoded[T any](text string) (value T) {
	expect(json.Unmarshal([]byte(text), &value) == nil, text)
	return value
}

func main() {
	_ = calls
	client := platform.NewClient(platform.WithHTTPClient(&http.Client{Transport: busyServer{}}))
	var busy *platform.TaskBusyError
	var general *platform.APIError
	err := client.Tasks.Delete(context.Background(), "task_1")
	expect(errors.As(err, &busy) && busy.RunID == "run_1" && busy.Message == "Busy.", "a declared error")
	expect(errors.As(err, &general) && general.Status == 409, "an APIError")

	cron := platform.Trigger{Cron: &platform.TriggerCron{Expression: "*"}}
	expect(encoded(cron) == `{"type":"cron","expression":"*"}`, "a tag is filled in")
	_, err = json.Marshal(platform.Trigger{})
	expect(err != nil, "an empty union")
	birds := tally.Tally{Heading: "Birds", AdditionalProperties: map[string]int64{"wrens": 2}}
	expect(encoded(birds) == `{"heading":"Birds","wrens":2}`, "other keys")
	expect(decoded[mail.Mail](`{"form":"postcard"}`).Flat != nil, "a member")
	expect(decoded[mail.Mail](`{"form":"crate"}`).Unknown != nil, "an unknown member")
	expect(decoded[unions.Signal](`{"medium":"light","length":"long","power":1}`).Beam != nil, "two tags")
	flash := unions.Signal{Flash: &unions.Flash{Power: 1}}
	expect(encoded(flash) == `{"medium":"light","length":"short","power":1}`, "both tags are filled in")
	barge := encoded(vessels.AnyVessel{Barge: &vessels.Barge{Name: "Ada", Tonnage: 40}})
	expect(decoded[vessels.AnyVessel](barge).Barge.Kind == "barge", "a subtype")
	both := decoded[contacts.Contact](`{"radio":16,"flag":"blue"}`)
	expect(both.ByRadio.Radio == 16 && both.ByFlag.Flag == "blue", "two members of an anyOf")
	_, err = json.Marshal(unions.Signal{Flash: &unions.Flash{}, Beam: &unions.Beam{}})
	expect(err != nil, "two members of a oneOf")
	expect(encoded([]grades.Grade{grades.GradeB, grades.GradeBPlus, grades.GradeStarStar}) == `["B","B+","**"]`, "names")
	expect(encoded(named.Completion{Upvotes: named.Some[int64](3)}) == `{"+1":3}`, "a given name")
	unit := external.Unit{Laden: external.Some(external.Weight{Unit: external.Some(external.Unit2Tonne)})}
	expect(unit.Empty.IsZero(), "absent")
	expect(decoded[lockers.Locker](`{"size":1,"holder":null,"note":null}`).Note.IsNull(), "null")

	sample := decoded[values.Sample](`{"at":"2030-01-31T13:00:00+01:00","day":"2030-01-31","blob":"AP8-"}`)
	expect(sample.At.Or(time.Time{}).Equal(time.Date(2030, 1, 31, 12, 0, 0, 0, time.UTC)), "a time")
	expect(sample.Day.Or(values.Date{}).Month == time.January && bytes.Equal(sample.Blob.Or(nil), []byte("\x00\xff>")), "a date and bytes")
}
