// A line that ends in FOUND must be reported, and no other.
package worker

const base = "https://api.example.com/v1"

type Execution struct { // FOUND Run
	ID    string    `json:"id"`
	Owner string    `json:"taskId"`
	Start time.Time `json:"startedAt,omitempty"`
	mutex sync.Mutex
}

type (
	Project struct { // FOUND Project
		ID, Slug, Name string
	}
	Task struct {
		ID       int
		Priority int
		Work     func()
	}
)

type Run struct {
	*platform.Run
	TaskID    string
	StartedAt string
}

type deployment struct{ id, source, status string }

func call(ctx context.Context, id string) {
	http.Get(base + "/tasks") // FOUND tasks.list
	url := fmt.Sprintf("%s/tasks/%s", base, id)
	http.NewRequestWithContext(ctx, http.MethodPatch, url, nil) // FOUND tasks.update
	http.Get("https://tracker.example.org/tasks")
	header.Get("/tasks")
	log.Println("GET /tasks")
}
