#pragma once

#include "render/matcap/library/LibraryItem.h"

namespace claylight {

/// Keeps notes with their matcaps, as files are moved, copied and painted over. Every file that has a record's size or
/// path must have its content.
///
/// - A picture keeps its notes, wherever it goes.
/// - A new picture at a known path inherits them, unless the file that was there has only been renamed.
/// - If that file was away at the time and comes back, the new picture was unrelated, and gives them up.
void followNotes(Metadata& metadata, const std::vector<LibraryFile>& files);

/// Gives each of an item's files the notes that the item shows, so that any of them may be deleted.
void shareNotesAmongCopies(Metadata& metadata, const std::vector<LibraryItem>& items);

}  // namespace claylight
