- id: rbac-policy
  name: rbac-policy
  description: Check sudoers, group and passwd files, and role headers.
  language: node
  entry: rbac-policy check
  # A policy is checked whole: sudoers can include a file of any name, and deleting a file can break it too.
  pass_filenames: false
  always_run: true
