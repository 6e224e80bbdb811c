@node "%~dp0protoc-gen-ts_proto" %*
