tool_sources += files('failure.c', 'output_file.c', 'text_reader.c', 'words.c')
