name: migrations
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # packages/ stands for the folder or feed that holds your build of seqsql.
      - run: dotnet tool install --global SeqSql.Cli --source packages
      - run: seqsql compile --check --diagnostics github
