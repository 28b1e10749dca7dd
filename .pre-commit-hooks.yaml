# The command is `cstfmt` here, so that coreutils' `fmt` is never run by mistake.
- id: fmt
  name: fmt
  description: Format Dafny, Boogie, C0, Leo and Futhark.
  entry: cstfmt --force-exclude
  # A file's name may start with a dash. In `entry`, this would disable a user's `args`.
  args: ["--"]
  language: python
  files: (?i)\.(dfyi?|bpl|[ch][01]|fut|leo)$
  # fmt has its own pool of processes.
  require_serial: true

- id: fmt-check
  name: fmt --diff
  description: Show how fmt would change Dafny, Boogie, C0, Leo and Futhark files.
  entry: cstfmt --force-exclude --diff
  args: ["--"]
  language: python
  files: (?i)\.(dfyi?|bpl|[ch][01]|fut|leo)$
  require_serial: true
