import asyncio
import base64
import http.client
import json
import socket
from urllib.parse import urlsplit

import pytest
from tornado.httpserver import HTTPServer

from tests.support.command import topo
from topo.formats.families import standard_truss
from topo.formats.toml_writer import to_toml
from topo.web import limits, server
from topo.web.handlers import application
from topo.web.worker import Worker

JSON = {"Content-Type": "application/json"}


def request(url, method, path, body=None, headers=None):
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=60)
    try:
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.headers, response.read()
    finally:
        connection.close()


def ask(url, job, **fields):
    status, _, body = request(url, "POST", f"/internal/{job}", json.dumps(fields), JSON)
    assert status == 200
    return json.loads(body)


def test_the_page_comes_with_a_strict_policy(editor_url):
    status, headers, body = request(editor_url, "GET", "/")
    assert (status, headers["X-Content-Type-Options"]) == (200, "nosniff")
    assert b"<title>topo</title>" in body
    assert headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';")
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert request(editor_url, "GET", "/main.js")[1]["Content-Type"].startswith("text/javascript")


@pytest.mark.parametrize(
    "path", ["/../server.py", "/%2e%2e/server.py", "/styles/../../limits.py", "/styles", "/styles/"]
)
def test_nothing_but_the_assets_is_served(editor_url, path):
    assert request(editor_url, "GET", path)[0] == 404


def test_a_file_on_the_server_cannot_be_opened_by_its_name(editor_url, tmp_path):
    model = tmp_path / "private.toml"
    model.write_text("[joints]\nA = [0, 0]")
    assert "no case" in ask(editor_url, "open_case", name=str(model))["refused"]
    assert "empty" in ask(editor_url, "open_file", name=str(model), content="")["refused"]
    part = tmp_path / "nodes.inp"
    part.write_text("*NODE\n1, 0, 0\n2, 1, 0\n*ELEMENT, TYPE=T2D2\n1, 1, 2\n")
    deck = base64.b64encode(f"*INCLUDE, INPUT={part}\n".encode()).decode()
    assert "refused" in ask(editor_url, "open_file", name=str(tmp_path / "deck.inp"), content=deck)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "example.test"}, 403),
        ({"Host": "localhost.example.test", "Origin": "http://localhost.example.test"}, 403),
        ({"Origin": "http://example.test"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "localhost:81", "Origin": "http://localhost:82"}, 403),
        ({"Host": "localhost:81", "Origin": "http://localhost:81"}, 200),
    ],
)
def test_host_and_origin_are_checked(editor_url, headers, status):
    assert request(editor_url, "GET", "/", headers=headers)[0] == status
    assert request(editor_url, "POST", "/internal/launch", "{}", JSON | headers)[0] == status


def test_malformed_requests_are_turned_down(editor_url):
    assert request(editor_url, "POST", "/internal/read_text", "{}", {"Content-Type": "text/plain"})[0] == 415
    for body in ("[1]", "{", "[" * 100_000):
        assert request(editor_url, "POST", "/internal/read_text", body, JSON)[0] == 400
    assert request(editor_url, "POST", "/internal/perform", "{}", JSON)[0] == 404
    assert "does not fit" in ask(editor_url, "read_text", wrong=1)["refused"]


def test_an_oversize_request_is_refused_unread(editor_url):
    headers = JSON | {"Content-Length": str(limits.MAX_REQUEST_BYTES + 1)}
    assert request(editor_url, "POST", "/internal/read_text", headers=headers)[0] == 400


def test_a_model_too_large_to_edit_is_pointed_to_the_command(editor_url):
    joints = "".join(f"J{index} = [{index}, 0]\n" for index in range(limits.MAX_PARTS + 1))
    assert "topo analyze" in ask(editor_url, "read_text", text=f"[joints]\n{joints}")["refused"]


def test_a_busy_port_gets_a_clear_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, error = topo("serve", "--no-browser", "--port", str(port))
    assert status == 2
    assert f"port {port} is in use" in error
    assert "--port 0" in error


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["--port", "70000"], "65535"), (["no-such-model"], "no such file"), (["--set", "P=1"], "a MODEL")],
)
def test_bad_arguments_are_refused_before_it_starts(words, cause):
    status, _, error = topo("serve", "--no-browser", *words)
    assert status == 2
    assert cause in error


def test_it_listens_on_loopback_and_drops_a_request_that_stalls(monkeypatch):
    monkeypatch.setattr(limits, "RECEIVE_SECONDS", 0.1)
    monkeypatch.setattr(server, "JOBS", {})
    head = b"POST /internal/launch HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n"

    async def stall():
        async with server.serving(0) as url:
            for sent in (head, head + b"\r\n{"):
                reader, writer = await asyncio.open_connection("127.0.0.1", urlsplit(url).port)
                writer.write(sent)
                assert await asyncio.wait_for(reader.read(), 30) == b""
                writer.close()

    asyncio.run(stall())
    (listener,) = server.listen(0)
    with listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_work_that_is_overdue_or_abandoned_is_really_stopped(monkeypatch):
    monkeypatch.setattr("topo.web.worker.GRACE_SECONDS", 0)
    heavy = {"text": to_toml(standard_truss("warren", panels=1200))}

    async def outlast():
        worker = Worker("editing", seconds=0.001)
        listener = server.listen(0)
        url = f"http://127.0.0.1:{listener[0].getsockname()[1]}/"
        http_server = HTTPServer(application({"editing": worker}, {}))
        http_server.add_sockets(listener)
        try:
            overdue = worker.process
            assert "stopped it" in (await asyncio.to_thread(ask, url, "read_text", **heavy))["refused"]
            assert not overdue.is_alive()

            worker.seconds = 60
            assert (await asyncio.to_thread(ask, url, "open_blank"))["name"] == "truss"
            abandoned = worker.process
            body = json.dumps(heavy).encode()
            _, writer = await asyncio.open_connection(*listener[0].getsockname())
            writer.write(b"POST /internal/read_text HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n")
            writer.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            async with asyncio.timeout(30):
                while not worker.turn.locked():
                    await asyncio.sleep(0)
                writer.close()
                while abandoned.is_alive():
                    await asyncio.sleep(0.01)
        finally:
            http_server.stop()
            worker.close()
            await http_server.close_all_connections()

    asyncio.run(outlast())
