use platform_contract::endpoints::projects::*;
use platform_contract::schemas::*;
use wireterms::{Timestamp, WithHeaders};
use wireterms_server::{Outcome, Request};

use crate::store::Record;
use crate::{App, random};

impl Record for Project {
    const TABLE: &'static str = "projects";
    const NOUN: &'static str = "project";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn alias(&self) -> Option<String> {
        Some(self.slug.clone())
    }
}

impl ProjectsHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListProjects>) -> Outcome<ListProjects> {
        self.database.transact(move |store| Ok(store.page(None, &request.page, |_| true)?)).await
    }

    async fn create(&self, request: Request<CreateProject>) -> Outcome<CreateProject> {
        let NewProject { slug, name, description, region } = request.body;
        let project = Project {
            id: random::id("proj_")?,
            slug,
            name,
            description,
            region,
            created_at: Timestamp::now(),
        };
        self.database
            .transact(move |store| {
                if let Some(existing) = store.find_by_alias::<Project>(&project.slug)? {
                    return Err(CreateProjectError::SlugTaken { existing_id: existing.id }.into());
                }
                store.save(&project)?;
                let headers =
                    CreateProjectResponseHeaders { location: format!("projects/{}", project.id) };
                Ok(WithHeaders { body: project, headers })
            })
            .await
    }

    async fn get(&self, request: Request<GetProject>) -> Outcome<GetProject> {
        self.database.transact(move |store| Ok(store.get(request.params.id)?)).await
    }

    async fn update(&self, request: Request<UpdateProject>) -> Outcome<UpdateProject> {
        self.database
            .transact(move |store| {
                let mut project: Project = store.get(request.params.id)?;
                project.name = request.body.name.unwrap_or(project.name);
                request.body.description.apply(&mut project.description);
                store.save(&project)?;
                Ok(project)
            })
            .await
    }

    async fn delete(&self, request: Request<DeleteProject>) -> Outcome<DeleteProject> {
        let id = request.params.id;
        self.database
            .transact(move |store| {
                match store.all::<Environment>(Some(id.as_str()), |_| true)?.len() {
                    0 => Ok(store.delete::<Project>(id)?),
                    count => {
                        Err(DeleteProjectError::ProjectNotEmpty { environments: count as u32 }
                            .into())
                    }
                }
            })
            .await
    }
}
