"""A filter.<name>.process that stores small letters and checks out capitals."""

import sys


def receive():
    packets = []
    while size := int(sys.stdin.buffer.read(4) or sys.exit(), 16):
        packets.append(sys.stdin.buffer.read(size - 4))
    return packets


def send(*packets):
    for packet in packets:
        sys.stdout.buffer.write(b"%04x%s" % (len(packet) + 4, packet))
    sys.stdout.buffer.write(b"0000")
    sys.stdout.buffer.flush()


receive()
send(b"git-filter-server\n", b"version=2\n")
receive()
send(b"capability=clean\n", b"capability=smudge\n")
while True:
    change = bytes.lower if b"command=clean\n" in receive() else bytes.upper
    content = receive()
    send(b"status=success\n")
    send(*map(change, content))
    send()
