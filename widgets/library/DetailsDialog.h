#pragma once

#include "render/matcap/library/LibraryItem.h"

#include <QDialog>

class QLineEdit;

namespace claylight {

/// Edits the tags, author and licence of one matcap or of several. For several, it shows what they share, and leaves
/// alone whatever the artist does not touch.
class DetailsDialog : public QDialog {
    Q_OBJECT

public:
    /// `items` is not empty. `knownTags` are offered while typing.
    DetailsDialog(const std::vector<LibraryItem>& items, const QStringList& knownTags, QWidget* parent = nullptr);

    /// A function that applies the artist's edits to an item's notes. It may outlive the dialog.
    std::function<void(Notes&)> change() const;

private:
    QStringList m_sharedTags;
    QLineEdit* m_tags;
    QLineEdit* m_author;
    QLineEdit* m_license;
};

}  // namespace claylight
