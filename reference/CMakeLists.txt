blitsim_add_folders(gl pixels)
