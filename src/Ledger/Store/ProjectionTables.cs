namespace EventSourcedLines.Ledger.Store;

/// <summary>The tables beside the events. Each can be dropped and rebuilt from them.</summary>
internal static class ProjectionTables
{
    /// <summary>Each table, with an expression that names one of its rows.</summary>
    public static readonly IReadOnlyList<(string Name, string Key)> All =
    [
        ("designs", "stream"),
        ("snapshots", "stream || '@' || revision"),
        ("runs", "stream"),
        ("times", "stream"),
        ("keys", "stream"),
        ("history", "stream || '@' || revision"),
    ];

    public const string Create = """
        create table if not exists lines.designs (
          stream text collate "C" primary key,
          revision integer not null,
          hash text not null,
          time timestamptz not null,
          state bytea not null,
          summary bytea not null,
          search_text text not null,
          retired boolean not null,
          refs jsonb not null
        );
        -- Compressing the state would cost more than all the rest of a command on a large design.
        alter table lines.designs alter state set storage external;

        create table if not exists lines.snapshots (
          stream text not null,
          revision integer not null,
          hash text not null,
          time timestamptz not null,
          state bytea not null,
          primary key (stream, revision)
        );

        create table if not exists lines.runs (
          stream text primary key,
          revision integer not null,
          hash text not null,
          time timestamptz not null,
          state bytea not null,
          summary bytea not null,
          design text not null,
          run_state integer not null,
          create_time timestamptz not null,
            study text not null
        );
        create index if not exists runs_by_study on lines.runs (study, run_state) where study <> '';
        create index if not exists runs_by_design on lines.runs (design, create_time, stream);
        create index if not exists runs_by_time on lines.runs (create_time, stream);
        create index if not exists runs_open on lines.runs (create_time) where run_state <= 2;

        create table if not exists lines.times (
            stream text collate "C" primary key,
            revision integer not null,
            hash text not null,
            time timestamptz not null,
            state bytea not null,
            summary bytea not null
        );

        create table if not exists lines.keys (
            stream text collate "C" primary key,
            revision integer not null,
            hash text not null,
            time timestamptz not null,
            state bytea not null
        );

        create table if not exists lines.history (
          position bigint primary key,
          stream text not null,
          revision integer not null,
          design text not null,
          kind text not null,
          actor text not null,
          time timestamptz not null,
          request_id text,
          fields text[] not null
        );
        create index if not exists history_by_design on lines.history (design, position);
        create unique index if not exists history_by_request on lines.history (request_id) where request_id is not null;
        """;
}
