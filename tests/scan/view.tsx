interface Props { task: Task; id: string; onRun(): void }
interface IProject { id: string; slug: string; name: string; region?: string } // FOUND Project

export const View = ({ id }: Props) => <a href="/tasks" onClick={() => fetch(`/projects/${id}`)}>Tasks</a>; // FOUND projects.get
