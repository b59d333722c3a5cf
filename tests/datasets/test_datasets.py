"""The samples, and the downloads against a server on this computer."""

import gzip
import io
import random
import socket
import ssl
import subprocess
import tarfile
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import tdsp_core as tdsp
from tdsp_core.datasets import large_graphs
from tdsp_core.datasets.catalogue import LARGE_GRAPHS, SAMPLES
from tdsp_core.datasets.samples import sample_files

_rng = random.Random(0)
_ROWS = "".join(f"{i}\t{_rng.randrange(i)}\n" for i in range(1, 20_000))
EDGES = gzip.compress(f"# Nodes: 20000\n# FromNodeId\tToNodeId\n{_ROWS}".encode())
PAGE = b"<!DOCTYPE html>\n<html><body>Please sign in\nto this network</body></html>\n"


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_has_the_size_and_credit_that_its_readme_gives(name):
    graph, sample = tdsp.load_sample(name), SAMPLES[name]
    assert graph.name == name
    readme = sample_files(name)[0].with_name("README.md").read_text(encoding="utf-8")
    assert (
        f"| `{name}` | {graph.num_vertices:,} | {graph.num_edges:,} | {sample.description} | {sample.credit}" in readme
    )


@pytest.mark.parametrize("name", ["../karate", "*", None, ["karate"]])
def test_an_unknown_name_gets_the_list(name):
    with pytest.raises(tdsp.InputError, match=r"Choose one of: karate, .*ca-GrQc"):
        tdsp.load_sample(name)


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """Answers every request with `status`, `headers` and `body`, and keeps the paths in `asked`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            self.send_response(server.status)
            for header in server.headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(server.body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.status, server.headers, server.body, server.asked = 200, {}, EDGES, []
        server.cache = tmp_path / "cache"
        monkeypatch.setenv("TDSP_MIRROR", f"http://127.0.0.1:{server.server_port}/data/")
        monkeypatch.setenv("TDSP_CACHE_DIR", str(server.cache))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def every_report(monkeypatch):
    monkeypatch.setattr("tdsp_core.work._SECONDS_BETWEEN_REPORTS", 0)


def test_a_graph_is_downloaded_once_with_progress(mirror, every_report):
    mirror.headers, shares = {"Content-Length": len(EDGES)}, []
    assert not large_graphs.is_cached("com-dblp")
    graph = tdsp.load_sample("com-dblp", progress=lambda stage, done: shares.append(done))
    assert (graph.name, graph.num_vertices, graph.num_edges) == ("com-dblp", 20_000, 19_999)
    assert shares == sorted(shares)
    assert shares[0] < shares[-1] == 1
    assert large_graphs.is_cached("com-dblp")
    assert list(mirror.cache.iterdir()) == [mirror.cache / "com-dblp.ungraph.txt.gz"]
    assert tdsp.load_sample("com-dblp").digest == graph.digest
    assert mirror.asked == ["/data/com-dblp.ungraph.txt.gz"]


def test_a_server_may_call_the_compression_an_encoding(mirror):
    mirror.headers = {"Content-Encoding": "gzip"}
    assert tdsp.load_sample("ca-GrQc").num_edges == 19_999


def test_the_matrix_is_read_from_the_archive_of_suitesparse(mirror):
    matrix = b"%%MatrixMarket matrix coordinate pattern general\n% name\n5 5 5\n1 2\n2 1\n2 3\n3 1\n4 4\n"
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, content in [("wb-cs-stanford_nodename.txt", b"a\nb\n"), ("wb-cs-stanford.mtx", matrix)]:
            entry = tarfile.TarInfo(f"wb-cs-stanford/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    mirror.body = packed.getvalue()
    graph = tdsp.load_sample("wb-cs-stanford")
    assert (graph.num_vertices, graph.num_edges) == (5, 3)


@pytest.mark.parametrize(
    ("status", "headers", "body", "message"),
    [
        (404, {}, PAGE, "error 404"),
        (200, {}, PAGE, "not the graph"),
        (200, {"Content-Encoding": "gzip"}, gzip.compress(PAGE), "not the graph"),
        (200, {}, b"", "not the graph"),
        (200, {"Content-Length": len(EDGES)}, EDGES[:5_000], "cut off"),
        (200, {}, EDGES[:-6], "incomplete"),
        (302, {"Location": "/again"}, b"", "redirects in a loop"),
    ],
    ids=["missing", "page", "packed page", "empty", "cut off", "cut off unannounced", "loop"],
)
def test_a_failed_download_says_why_and_leaves_nothing(mirror, status, headers, body, message):
    mirror.status, mirror.headers, mirror.body = status, headers, body
    with pytest.raises(tdsp.InputError, match=f"Could not download ca-GrQc.*{message}"):
        tdsp.load_sample("ca-GrQc")
    assert not list(mirror.cache.iterdir())


def test_being_offline_says_so(mirror, monkeypatch):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("TDSP_MIRROR", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(tdsp.InputError, match="offline"):
            tdsp.load_sample("ca-GrQc")
    assert not list(mirror.cache.iterdir())


def test_a_certificate_that_is_not_trusted_says_so_and_the_advice_works(mirror, monkeypatch, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    mirror.socket = context.wrap_socket(mirror.socket, server_side=True)
    monkeypatch.setenv("TDSP_MIRROR", f"https://127.0.0.1:{mirror.server_port}")
    with pytest.raises(tdsp.InputError, match=r"certificate is not trusted.*REQUESTS_CA_BUNDLE"):
        tdsp.load_sample("ca-GrQc")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(certificate))
    mirror.headers = {"Content-Length": len(EDGES)}
    assert tdsp.load_sample("ca-GrQc").num_edges == 19_999


def test_a_silent_server_or_a_mistyped_mirror_is_not_called_being_offline(mirror, monkeypatch):
    monkeypatch.setattr(large_graphs, "_SECONDS_OF_SILENCE", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        for given, message in ((f"http://{address}", "did not answer"), (address, "not a web address")):
            monkeypatch.setenv("TDSP_MIRROR", given)
            with pytest.raises(tdsp.InputError, match=message):
                tdsp.load_sample("ca-GrQc")


def test_cancelling_leaves_nothing(mirror, every_report):
    def cancel(stage, done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tdsp.load_sample("ca-GrQc", progress=cancel)
    assert not list(mirror.cache.iterdir())


def test_visitors_may_download_at_once(mirror):
    with ThreadPoolExecutor(4) as pool:
        assert {graph.num_edges for graph in pool.map(tdsp.load_sample, ["ca-GrQc"] * 4)} == {19_999}
    assert [path.name for path in mirror.cache.iterdir()] == ["ca-GrQc.txt.gz"]


def test_a_damaged_copy_is_dropped(mirror):
    tdsp.load_sample("ca-GrQc")
    (mirror.cache / "ca-GrQc.txt.gz").write_bytes(EDGES[:100])
    with pytest.raises(tdsp.InputError, match="damaged"):
        tdsp.load_sample("ca-GrQc")
    assert tdsp.load_sample("ca-GrQc").num_edges == 19_999


def test_an_unusable_cache_folder_names_the_setting(mirror):
    mirror.cache.write_text("a file is in the way")
    with pytest.raises(tdsp.InputError, match="TDSP_CACHE_DIR"):
        tdsp.load_sample("ca-GrQc")


def test_large_graphs_do_not_share_a_file_or_a_name_with_anything():
    assert len({graph.file_name for graph in LARGE_GRAPHS.values()}) == len(LARGE_GRAPHS.keys() - SAMPLES) == 10
