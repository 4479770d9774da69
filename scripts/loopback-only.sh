#!/bin/sh
# Runs a command with no network but loopback, since Chromium probes the network by itself.
# Only root can make such a namespace; for others, the browser's flags have to do.
if [ "$(id -u)" = 0 ] && [ "$(uname)" = Linux ]; then
  exec unshare --net sh -c 'ip link set lo up && exec "$@"' sh "$@"
fi
exec "$@"
