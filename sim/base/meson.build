tool_sources += files('failure.c', 'late_library.c', 'output_file.c', 'string_list.c', 'text_reader.c', 'words.c')
