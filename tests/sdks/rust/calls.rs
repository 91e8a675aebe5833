// The typed call for each operation that a scenario names.

sdks! {
    sdk_additional_properties_with_properties [] |c, s| { "tally.saveTally" => c.tally().save_tally(&read(&s["body"])).await?, }
    sdk_anyof_both_match [] |c, s| {
        "contacts.get" => c.contacts().get().await?,
        "contacts.save" => c.contacts().save(&read(&s["body"])).await?,
    }
    sdk_comment_terminator_in_description [] |c, s| { "rule.getRule" => c.rule().get_rule().await?, }
    sdk_date_time_forms [] |c, s| { "tides.get" => call!(s, c.tides().get(), since("since", _), day("day", _), mark("mark", _, &)).await?, }
    sdk_discriminator_many_to_one [] |c, s| { "mail.saveMail" => c.mail().save_mail(&read(&s["body"])).await?, }
    sdk_discriminator_on_parent [] |c, s| {
        "vessels.get" => c.vessels().get().await?,
        "vessels.getWithSubtypes" => c.vessels().get_with_subtypes().await?,
        "vessels.saveWithSubtypes" => c.vessels().save_with_subtypes(&read(&s["body"])).await?,
    }
    sdk_enum_symbol_values [] |c, s| { "grade.saveGrade" => c.grade().save_grade(read(&s["body"])).await?, }
    sdk_external_ref [] |c, s| { "unit.getUnit" => c.unit().get_unit().await?, }
    sdk_falsy_body [] |c, s| {
        "valves.open" => with_body!(s, c.valves().open(), _).await?,
        "valves.turns" => c.valves().turns(read(&s["body"])).await?,
        "valves.label" => with_body!(s, c.valves().label(), String, &).await?,
        "valves.keepers" => with_body!(s, c.valves().keepers(), Vec<_>, &).await?,
        "valves.limit" => c.valves().limit(read(&s["body"])).await?,
        "valves.tune" => with_body!(s, c.valves().tune(), _, &).await?,
    }
    sdk_form_nested_values [] |c, s| { "crates.pack" => c.crates().pack(&read(&s["body"])).await?, }
    sdk_int64_precision [] |c, s| { "meter.saveMeter" => c.meter().save_meter(&read(&s["body"])).await?, }
    sdk_media_type_with_quoted_parameter [] |c, s| { "ledger.saveLedger" => c.ledger().save_ledger(&read(&s["body"])).await?, }
    sdk_missing_operation_id [] |c, s| {
        "seedTrays.getSeedTrays" => c.seed_trays().get_seed_trays().await?,
        "seedTrays.postSeedTrays" => c.seed_trays().post_seed_trays().await?,
        "seed.getSeedTrays2" => c.seed().get_seed_trays2().await?,
    }
    sdk_multipart_file_array [] |c, s| {
        "scans.addScans" => c.scans().add_scans(&api::AddScansBody {
            album: read(&s["body"]["album"]),
            scans: s["body"]["scans"].as_array().unwrap().iter().map(|each| file!(each)).collect(),
        }).await?,
    }
    sdk_multipart_json_part [] |c, s| {
        "prints.add" => c.prints().add(&api::PrintsAddBody {
            caption: read(&s["body"]["caption"]),
            inks: read(&s["body"]["inks"]),
            frame: read(&s["body"]["frame"]),
            scan: None,
        }).await?,
    }
    sdk_no_content_response [] |c, s| { "lantern.removeLantern" => c.lantern().remove_lantern().await?, }
    sdk_nullable_vs_optional [] |c, s| { "locker.saveLocker" => c.locker().save_locker(&read(&s["body"])).await?, }
    sdk_number_spelling [] |c, s| { "scales.get" => call!(s, c.scales().get(), load("load", _, &), ratio("ratio", _)).await?, }
    sdk_parameter_body_name_clash [] |c, s| {
        "vouchers.renameVoucher" => call!(s, c.vouchers().rename_voucher(&read::<String>(&s["path"][0]), &read(&s["body"])), code_query("code", i64)).await?,
    }
    sdk_path_value_escaping [] |c, s| { "drawers.lockDrawer" => c.drawers().lock_drawer(&read::<String>(&s["path"][0])).await?, }
    sdk_pattern_unicode_classes [] |c, s| { "batch.saveBatch" => c.batch().save_batch(&read(&s["body"])).await?, }
    sdk_property_case_collision [] |c, s| { "crate.saveCrate" => c.crate_().save_crate(&read(&s["body"])).await?, }
    sdk_query_allow_reserved [] |c, s| {
        "shelves.find" => call!(s, c.shelves().find(), raw("raw", String, &), safe("safe", String, &)).await?,
    }
    sdk_query_array_explode [] |c, s| {
        "tiles.findTiles" => call!(s, c.tiles().find_tiles(), tint("tint", Vec<_>, &), bay("bay", Vec<_>, &), lane("lane", Vec<_>, &)).await?,
    }
    sdk_read_only_write_only [] |c, s| { "safe.saveSafe" => c.safe().save_safe(&read(&s["body"])).await?, }
    sdk_response_several_media_types [] |c, s| {
        "tallies.get" => {
            let mut request = call!(s, c.tallies().get(), r#as("as", _));
            option!(request.accept, s["options"]["accept"].as_str());
            raw_or!(s, request, request.await?)
        },
    }
    sdk_strays [] |c, s| {
        "flocks.get" => {
            // The parameter keeps its setter, and the option gives way.
            let mut request = call!(s, c.flocks().get(), check_responses("checkResponses", String, &), accept("accept", String, &));
            option!(request.check_responses_option, s["options"]["checkResponses"].as_bool());
            request.await?
        },
        "flocks.save" => {
            let request = extras!(s, c.flocks().save(&read(&s["body"])));
            raw_or!(s, request, request.await?)
        },
        "webhook" => webhook!(s),
        "flocks.list" => {
            let request = extras!(s, call!(s, c.flocks().list(), after("after", String, &)));
            raw_or!(s, request, pages!(s, request))
        },
        "flocks.watch" => {
            let request = c.flocks().watch();
            raw_or!(s, request, all!(request.await?))
        },
    }
    sdk_recursive_schemas [] |c, s| { "task.saveTask" => c.task().save_task(&read(&s["body"])).await?, }
    sdk_redirect_as_success [] |c, s| {
        "visits.begin" => {
            let response = c.visits().begin().with_response().await?;
            json!({ "status": response.status.as_u16(), "location": response.headers["location"].to_str().unwrap() })
        },
        "visits.roster" => c.visits().roster().await?,
    }
    sdk_ref_with_siblings [] |c, s| { "sign.saveSign" => c.sign().save_sign(&read(&s["body"])).await?, }
    sdk_reserved_words [] |c, s| {
        "ferries.import" => call!(s, c.ferries().import(), from("from", String, &), r#type("type", String, &)).await?,
    }
    sdk_schema_name_not_an_identifier [] |c, s| { "panel.getPanel" => c.panel().get_panel().await?, }
    sdk_several_success_codes [] |c, s| {
        "prints.orderPrint" => match c.prints().order_print().await? {
            api::OrderPrintSuccess::Status200(body) => json!({ "status": 200, "body": body }),
            api::OrderPrintSuccess::Status202(body) => json!({ "status": 202, "body": body }),
            _ => json!({ "status": 204, "body": null }),
        },
    }
    sdk_yaml_boolean_words [] |c, s| { "switch.saveSwitch" => c.switch().save_switch(&read(&s["body"])).await?, }

    sdk_base_members [] |c, s| {
        "api.save" => call!(s, c.api().save(&read(&s["body"])), to_locale_string("toLocaleString", String, &)).await?,
    }
    sdk_exchanges [token = "token", api_key = "apiKey"] with_tokens |c, s| {
        "api.read" => call!(s, c.api().read()).await?,
        "api.create" => c.api().create().await?,
        "api.charge" => call!(s, c.api().charge()).await?,
        "api.list" => pages!(s, call!(s, c.api().list(), after("after", String, &), colour("colour", String, &))),
        "api.ticks" => all!(c.api().ticks().await?),
        "api.notices" => all!(c.api().notices().await?),
        "api.echo" => {
            let stream = futures_util::stream::iter(BYTES.chunks(2).map(Ok::<_, std::io::Error>));
            let body = if s["body"]["stream"] == true { api::reqwest::Body::wrap_stream(stream) } else { BYTES.into() };
            call!(s, c.api().echo(body)).await?.bytes().await?.to_vec()
        },
    }
    sdk_named [] |c, s| {
        "chat.completions.save" => call!(s, c.chat().completions().save(&read::<String>(&s["path"][0]), &read(&s["body"])), limit("limit", _)).await?,
        "save" => c.save(&read::<String>(&s["path"][0]), &api::Completion { upvotes: None }).await?,
        "chat.completions.messages.parts.count" => {
            let tally: api::models::Tally = c.chat().completions().messages().parts().count().await?;
            tally
        },
    }
    sdk_requests [token = "token", header_key = "headerKey", query_key = "queryKey"] with_login |c, s| {
        "send.path" => {
            let path = &s["path"];
            c.send().path(&read(&path[0]), &read(&path[1]), &read(&path[2]), &read(&path[3]), &read(&path[4]), &read(&path[5])).await?.len()
        },
        "send.params" => call!(
            s, c.send().params(), form("form", _, &), form_x("formX", _, &), space("space", _, &), deep("deep", _, &), raw("raw", String, &),
            json("json", _, &), flag("flag", _), x_list("X-List", _, &), theme("theme", String, &), seen("seen", String, &),
            jar("jar", _, &), jar_x("jarX", _, &)
        ).await?.len(),
        "send.form" => extras!(s, c.send().form(&read(&s["body"]))).await?.len(),
        "send.multipart" => extras!(s, c.send().multipart(&api::Message { meta: read(&s["body"]["meta"]), file: Some(file!(s["body"]["file"])), text: None })).await?.len(),
        "send.either" => c.send().either().await?.len(),
        "send.text" => extras!(s, c.send().text(&read::<String>(&s["body"]))).await?.len(),
        "send.guarded" => c.send().guarded().await?.len(),
    }
    sdk_pages [api_key = "apiKey"] |c, s| {
        "api.cursor" => by_page!(s, c.api().cursor()),
        "api.search" => pages!(s, with_body!(s, c.api().search(), _, &)),
        "api.last" => pages!(s, c.api().last()),
        "api.offset" => pages!(s, call!(s, c.api().offset(), skip("skip", _), take("take", _))),
        "api.numbered" => by_page!(s, call!(s, c.api().numbered(), page("page", _))),
        "api.follow" => pages!(s, call!(s, c.api().follow(), colour("colour", String, &))),
        "api.link" => pages!(s, c.api().link()),
        "api.dropshot" => pages!(s, c.api().dropshot()),
        "api.azure" => if s["each"] == true {
            json!(all!(c.api().azure_pages("s").items()))
        } else {
            let plain: api::Request<_, _> = c.api().azure("s");
            json!(plain.await?)
        },
    }
    sdk_responses [] |c, s| {
        "read.owner" => c.read().owner().await?,
        "read.text" => c.read().text().await?,
    }
    sdk_subtypes [] |c, s| {
        "api.saveWithSubtypes" => c.api().save_with_subtypes(&read(&s["body"])).await?,
        "api.listWithSubtypes" => pages!(s, c.api().list_with_subtypes()),
    }
    sdk_unions [] |c, s| {
        "api.saveSignal" => c.api().save_signal(&read(&s["body"])).await?,
        "api.saveNote" => c.api().save_note(&read(&s["body"])).await?,
    }
    sdk_values [] |c, s| {
        "api.save" => {
            let mut request = call!(s, c.api().save(), since("since", _), ratio("ratio", _));
            option!(request.body, read::<Option<api::Sample>>(&s["body"]).as_ref());
            request.await?
        },
    }
    sdk_wire [token = "token"] |c, s| {
        "notes.read" => call!(s, c.notes().read(), x_filter("X-Filter", _, &)).await?,
        "notes.write" => c.notes().write(&read::<String>(&s["body"])).await?,
        "notes.append" => c.notes().append(&read::<String>(&s["body"])).await?,
        "notes.remove" => c.notes().remove().await?,
        "notes.login" => c.notes().login().await?,
    }

    platform_management [token = "token"] |c, s| {
        "projects.create" => c.projects().create(&read(&s["body"])).await?,
        "projects.list" => pages!(s, call!(s, c.projects().list(), limit("limit", _))),
        "projects.update" => c.projects().update(&read(&s["path"][0]), &read(&s["body"])).await?,
        "environments.create" => c.environments().create(&read(&s["path"][0]), &read(&s["body"])).await?,
        "deployments.create" => call!(s, c.deployments().create(&read(&s["path"][0]), &read(&s["body"]))).await?,
        "deployments.list" => pages!(s, call!(s, c.deployments().list(&read(&s["path"][0])), status("status", Vec<_>, &))),
        "deployments.history" => all!(c.deployments().history(&read(&s["path"][0])).await?),
        "tasks.delete" => c.tasks().delete(&read(&s["path"][0])).await?,
        "webhook" => webhook!(s),
    }
    platform_baas [api_key = "apiKey"] |c, s| {
        "storage.upload" => c.storage().upload(&api::NewFile::new(read(&s["body"]["path"]), file!(s["body"]["file"]))).await?,
        "storage.download" => c.storage().download(&read(&s["path"][0])).await?.bytes().await?.to_vec(),
    }
}
