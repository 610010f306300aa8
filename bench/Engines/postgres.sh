# Usage: postgres.sh BIN PORT. Runs a new server until standard input closes, so that it goes even if the caller is killed.
home=$(mktemp -d /tmp/seqsql-bench.XXXXXX) || exit 1
trap '"$1/pg_ctl" stop -D "$home/data" -m immediate >/dev/null 2>&1; rm -rf "$home"' EXIT
trap 'exit 1' HUP INT TERM PIPE
options="-p $2 -h 127.0.0.1 -k $home -c fsync=off -c autovacuum=off -c log_min_messages=fatal"
if "$1/initdb" -D "$home/data" -U postgres -A trust -E UTF8 --locale=C --no-sync >"$home/log" 2>&1 &&
  "$1/pg_ctl" start -w -D "$home/data" -l "$home/log" -o "$options" >/dev/null 2>&1 </dev/null; then
  echo ready
  read -r _
else
  cat "$home/log"
fi
