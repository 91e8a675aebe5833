"""Imports every module of each package named, and builds a validator for every model."""

import importlib
import pkgutil
import sys

import pydantic

for name in sys.argv[1:]:
    package = importlib.import_module(name)
    for module in pkgutil.walk_packages(package.__path__, name + "."):
        importlib.import_module(module.name)
    for model in dir(package.models):
        pydantic.TypeAdapter(list[getattr(package.models, model)]).validate_json("[]")
