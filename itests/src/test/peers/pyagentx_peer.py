"""A pyagentx subagent: 60 integers and one writable string under 1.3.6.1.4.1.32473.7. Takes the socket's path."""
import sys

import pyagentx

ROOT = "1.3.6.1.4.1.32473.7"
pyagentx.SOCKET_PATH = sys.argv[1]


class Values(pyagentx.Updater):
    def update(self):
        for number in range(1, 61):
            self.set_INTEGER("1.%d" % number, number)
        self.set_OCTETSTRING("2.0", "text")


class Text(pyagentx.SetHandler):
    def commit(self, oid, data):
        print("committed", data, flush=True)


class Peer(pyagentx.Agent):
    def setup(self):
        self.register(ROOT, Values)
        self.register_set(ROOT + ".2.0", Text)


Peer().start()
