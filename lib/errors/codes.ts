export const EXIT = { ok: 0, failure: 1, invalidInput: 2, repository: 3, notFound: 4, transport: 5 } as const;

/** Every error code, with the exit code that it ends a command with. Scripts depend on both. */
export const EXIT_CODES = {
  internal_error: EXIT.failure,
  git_failed: EXIT.failure,
  git_not_found: EXIT.failure,
  ledger_locked: EXIT.failure,
  ledger_busy: EXIT.failure,
  write_failed: EXIT.failure,
  check_failed: EXIT.failure,

  unknown_command: EXIT.invalidInput,
  unknown_option: EXIT.invalidInput,
  missing_argument: EXIT.invalidInput,
  invalid_argument: EXIT.invalidInput,
  invalid_json: EXIT.invalidInput,
  invalid_batch: EXIT.invalidInput,
  invalid_range: EXIT.invalidInput,
  invalid_state: EXIT.invalidInput,
  invalid_section: EXIT.invalidInput,
  invalid_spotter: EXIT.invalidInput,
  invalid_encoding: EXIT.invalidInput,
  ambiguous_id: EXIT.invalidInput,
  ambiguous_quote: EXIT.invalidInput,
  binary_file: EXIT.invalidInput,
  empty_file: EXIT.invalidInput,
  file_too_large: EXIT.invalidInput,
  file_unreadable: EXIT.invalidInput,
  nesting_too_deep: EXIT.invalidInput,
  already_registered: EXIT.invalidInput,
  spotter_exists: EXIT.invalidInput,
  unknown_setting: EXIT.invalidInput,

  repo_not_found: EXIT.repository,
  not_initialized: EXIT.repository,
  no_commits: EXIT.repository,
  ledger_damaged: EXIT.repository,
  unsupported_format: EXIT.repository,

  file_not_found: EXIT.notFound,
  commit_not_found: EXIT.notFound,
  version_not_found: EXIT.notFound,
  issue_not_found: EXIT.notFound,
  quote_not_found: EXIT.notFound,
  section_not_found: EXIT.notFound,
  spotter_not_found: EXIT.notFound,
  spotter_not_enabled: EXIT.notFound,
  record_not_found: EXIT.notFound,
} as const;

export type ErrorCode = keyof typeof EXIT_CODES;
