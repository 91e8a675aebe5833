"""What a caller writes. It must pass mypy, and all but `calls` is run."""

import datetime as dt
import pickle

import httpx
import sdk_additional_properties_with_properties as tally
import sdk_discriminator_many_to_one as mail
import sdk_discriminator_on_parent as vessels
import sdk_enum_symbol_values as grades
import sdk_external_ref as external
import sdk_named as named
import sdk_nullable_vs_optional as lockers
import sdk_several_success_codes as prints
import sdk_unions as unions
import sdk_values as values
from platform_management import (
    ApiError,
    AsyncPlatform,
    Platform,
    RunId,
    TaskBusyError,
    TaskId,
    models,
    to_wire,
)


async def calls(client: Platform, other: AsyncPlatform, printer: prints.Sdk) -> None:
    task = client.with_options(timeout=2).tasks.get(TaskId("task_1"))
    client.tasks.update(task.id, note=None)
    names: list[str] = [each.name for each in client.tasks.list(limit=50)]
    names += [each.name async for each in other.tasks.list(limit=50)]
    names += [each.name for each in (await other.tasks.list()).items]
    answer = printer.prints.order_print()
    if answer.status == 202:
        names.append(str(answer.body.place))
    await other.tasks.get(task.id)  # WRONG: task.project_id


busy = httpx.Response(409, json={"_tag": "TaskBusy", "message": "Busy.", "runId": "run_1"})
try:
    Platform(http_client=httpx.Client(transport=httpx.MockTransport(lambda _: busy))).tasks.delete(
        TaskId("t")
    )
    raise AssertionError
except TaskBusyError as error:
    run: RunId = pickle.loads(pickle.dumps(error)).run_id
    assert (run, error.run_id, error.message) == ("run_1", "run_1", "Busy.")
    assert isinstance(error, ApiError)

assert to_wire(models.TriggerCron(expression="* * * * *")) == {
    "type": "cron",
    "expression": "* * * * *",
}
assert tally.to_wire(tally.Tally(heading="Birds", wrens=2)) == {"heading": "Birds", "wrens": 2}
assert isinstance(mail._runtime.decode(mail.Mail, '{"form":"postcard"}'), mail.Flat)
assert isinstance(mail._runtime.decode(mail.Mail, '{"form":"crate"}'), mail.Unknown)
beam = unions._runtime.decode(unions.Signal, '{"medium":"light","length":"long","power":1}')
assert isinstance(beam, unions.Beam)
barge = vessels._runtime.decode(vessels.AnyVessel, '{"kind":"barge","name":"Ada","tonnage":40}')
assert barge == vessels.Barge(kind="barge", name="Ada", tonnage=40)
assert [each.value for each in (grades.Grade.B, grades.Grade.B_PLUS, grades.Grade.STAR_STAR)] == [
    "B",
    "B+",
    "**",
]
assert named.to_wire(named.Completion(upvotes=3)) == {"+1": 3}
assert callable(named.Sdk(base_url="http://127.0.0.1").close_)
assert len(grades.Grade) == 7
assert external.Unit(laden=external.Weight(unit=external.Unit2.TONNE)).empty is None
assert lockers.to_wire(lockers.Locker(size=1, holder=None, colour=None)) == {
    "size": 1,
    "holder": None,
}
assert "note" in lockers.Locker(size=1, holder=None, note=None).model_fields_set

sample = values.Sample.model_validate_json(
    '{"at":"2030-01-31T13:00:00+01:00","day":"2030-01-31","blob":"AP8-"}'
)
assert sample.at == dt.datetime(2030, 1, 31, 12, tzinfo=dt.timezone.utc)
assert (sample.day, sample.blob) == (dt.date(2030, 1, 31), b"\0\xff>")
assert sample.model_dump(mode="json", exclude_unset=True)["blob"] == "AP8+"
