"""Where the builder gets its files. Local servers and folders stand in for every source."""

import io
import json
import tarfile
from dataclasses import replace

import pytest

from fuzzyfrac_site import sources
from fuzzyfrac_site.archives import write_zip
from fuzzyfrac_site.cache import Cache, sha256
from fuzzyfrac_site.errors import SiteError
from fuzzyfrac_site.pins import Pin, Pins
from fuzzyfrac_site.server import serving
from fuzzyfrac_site.sources import fill_cache

SOURCE = "FUZZYFRAC_RUNTIME_SOURCE"
RUNTIME = {"pyodide.js": b"the interpreter", "numpy-2-wasm.whl": b"numpy"}
PINS = Pins(
    pyodide_version="1.2.3",
    python_version="3.12.7",
    pyodide_files=(Pin("pyodide.js", "1.2.3", sha256(RUNTIME["pyodide.js"])),),
    numpy=Pin("numpy-2-wasm.whl", "2", sha256(RUNTIME["numpy-2-wasm.whl"])),
    numpy_carrier="carrier",
    numpy_carrier_version="1.0a1",
    wheels=(),
    workbook_wheels=(),
    licences=(),
)


class Registries:
    """A folder for pip and a loopback server for npm, found through the clients' own settings."""

    def __init__(self, wheels, npm_files, npm_url):
        self.wheels, self.npm_files, self.npm_url = wheels, npm_files, npm_url

    def add_wheel(self, name, version, files):
        info = f"{name}-{version}.dist-info"
        metadata = {
            f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
            f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        }
        wheel = write_zip(files | {path: text.encode() for path, text in metadata.items()})
        (self.wheels / f"{name}-{version}-py3-none-any.whl").write_bytes(wheel)
        return Pin(name, version, sha256(wheel))

    def add_carrier(self, version, numpy=RUNTIME["numpy-2-wasm.whl"]):
        self.add_wheel("carrier", version, {"carrier/assets/numpy-2-wasm.whl": numpy})

    def add_pyodide(self, script=RUNTIME["pyodide.js"]):
        package = {"name": "pyodide", "version": "1.2.3"}
        archive = io.BytesIO()
        files = {"package.json": json.dumps(package).encode(), "pyodide.js": script}
        with tarfile.open(fileobj=archive, mode="w:gz") as opened:
            for name, content in files.items():
                entry = tarfile.TarInfo(f"package/{name}")
                entry.size = len(content)
                opened.addfile(entry, io.BytesIO(content))
        versions = {"1.2.3": package | {"dist": {"tarball": f"{self.npm_url}pyodide.tgz"}}}
        self.npm_files["pyodide.tgz"] = archive.getvalue()
        self.npm_files["pyodide"] = json.dumps({"name": "pyodide", "versions": versions}).encode()


@pytest.fixture(autouse=True)
def registries(tmp_path, monkeypatch):
    wheels, npm_files = tmp_path / "wheels", {}
    wheels.mkdir()
    with serving(npm_files) as npm_url:
        monkeypatch.setenv("PIP_FIND_LINKS", wheels.as_uri())
        monkeypatch.setenv("npm_config_registry", npm_url)
        monkeypatch.setenv("npm_config_offline", "false")
        monkeypatch.setenv("npm_config_cache", str(tmp_path / "npm"))
        yield Registries(wheels, npm_files, npm_url)


@pytest.fixture(autouse=True)
def official(monkeypatch):
    files = dict(RUNTIME)
    with serving(files, prefix="/v1.2.3/") as url:
        monkeypatch.setattr(sources, "OFFICIAL_DISTRIBUTION", url.replace("1.2.3", "{version}"))
        monkeypatch.delenv(SOURCE)
        yield files


@pytest.fixture
def cache(tmp_path):
    return Cache(tmp_path / "cache")


def fetched(cache):
    fill_cache(PINS, cache)
    return {pin.name: cache.read(pin) for pin in PINS.runtime}


def test_the_official_distribution_comes_before_the_registries(cache, caplog):
    caplog.set_level("INFO")
    assert fetched(cache) == RUNTIME
    assert "registries" not in caplog.text


def test_the_cache_comes_first(cache, official):
    fill_cache(PINS, cache)
    official.clear()
    assert fetched(cache) == RUNTIME


def test_a_damaged_cache_entry_is_fetched_again(cache):
    fill_cache(PINS, cache)
    (cache.folder / PINS.numpy.sha256).write_bytes(b"rot")
    assert fetched(cache) == RUNTIME


def test_the_registries_stand_in_for_the_official_distribution(cache, official, registries):
    official.clear()
    registries.add_pyodide()
    registries.add_carrier("1.0a1")
    assert fetched(cache) == RUNTIME


def test_only_the_file_that_fails_its_hash_comes_from_the_registries(cache, official, registries):
    official["pyodide.js"] = b"tampered"
    registries.add_pyodide()
    assert fetched(cache) == RUNTIME


def test_any_version_of_the_carrier_with_the_right_file_will_do(cache, official, registries):
    official.clear()
    registries.add_pyodide()
    registries.add_carrier("1.0a2")
    registries.add_carrier("1.0a3", numpy=b"a newer numpy")
    assert fetched(cache) == RUNTIME


def test_a_carrier_with_another_file_is_refused(cache, registries, monkeypatch):
    monkeypatch.setenv(SOURCE, "registry")
    registries.add_pyodide()
    registries.add_carrier("1.0a1", numpy=b"tampered")
    with pytest.raises(SiteError, match=r"numpy-2-wasm\.whl does not match its pinned SHA-256"):
        fill_cache(PINS, cache)


def test_when_all_sources_fail_each_reason_is_given(cache, official, registries):
    official.clear()
    registries.add_pyodide(b"tampered")
    with pytest.raises(SiteError, match=r"404.*registries: pyodide\.js does not match"):
        fill_cache(PINS, cache)
    assert cache.missing(PINS.runtime) == list(PINS.runtime)


def test_a_chosen_folder_is_the_only_source(cache, tmp_path, monkeypatch):
    monkeypatch.setenv(SOURCE, str(tmp_path))
    for name in RUNTIME:
        (tmp_path / name).write_bytes(b"tampered")
    with pytest.raises(SiteError, match="does not match its pinned SHA-256"):
        fill_cache(PINS, cache)
    for name, content in RUNTIME.items():
        (tmp_path / name).write_bytes(content)
    assert fetched(cache) == RUNTIME


def test_a_chosen_url_is_the_only_source(cache, monkeypatch):
    mirror = {}
    with serving(mirror, prefix="/mirror/") as url:
        monkeypatch.setenv(SOURCE, url.rstrip("/"))
        with pytest.raises(SiteError, match="404"):
            fill_cache(PINS, cache)
        mirror.update(RUNTIME)
        assert fetched(cache) == RUNTIME


def test_an_unknown_source_is_explained(cache, monkeypatch):
    monkeypatch.setenv(SOURCE, "regsitry")
    with pytest.raises(SiteError, match="not 'registry', a folder or a URL"):
        fill_cache(PINS, cache)


def test_a_wheel_must_match_its_hash(cache, registries):
    pin = registries.add_wheel("library", "1.0", {"library.py": b""})
    fill_cache(replace(PINS, wheels=(pin,)), cache)
    assert cache.missing([pin]) == []
    with pytest.raises(SiteError, match="library does not match its pinned SHA-256"):
        fill_cache(replace(PINS, wheels=(replace(pin, sha256="0" * 64),)), cache)
