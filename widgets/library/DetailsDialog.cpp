#include "widgets/library/DetailsDialog.h"

#include "widgets/PlainText.h"

#include <QCompleter>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>

namespace claylight {
namespace {

/// Chinese, Japanese and Arabic keyboards type commas of their own.
const QRegularExpression& comma()
{
    static const QRegularExpression pattern("[,，、،]");
    return pattern;
}

/// Completes the last tag of a list.
class TagCompleter : public QCompleter {
public:
    TagCompleter(const QStringList& tags, QLineEdit* line)
        : QCompleter(tags, line)
        , m_line(line)
    {
        setCaseSensitivity(Qt::CaseInsensitive);
    }

    QStringList splitPath(const QString& text) const override
    {
        // An empty prefix would offer every tag after each comma; no tag starts with a space.
        const QString last = text.split(comma()).last().trimmed();
        return {last.isEmpty() ? " " : last};
    }

    QString pathFromIndex(const QModelIndex& index) const override
    {
        const QString earlier = m_line->text().left(m_line->text().lastIndexOf(comma()) + 1);
        return (earlier.isEmpty() ? earlier : earlier + ' ') + QCompleter::pathFromIndex(index);
    }

private:
    QLineEdit* m_line;
};

QLineEdit* fieldFor(const std::vector<LibraryItem>& items, QString Notes::*field)
{
    const QString& first = items.front().notes.*field;
    auto* line = new QLineEdit;
    if (std::ranges::all_of(items, [&](const LibraryItem& item) { return item.notes.*field == first; }))
        line->setText(first);
    else
        line->setPlaceholderText(DetailsDialog::tr("They differ; type to set all"));
    return line;
}

std::optional<QString> typedInto(const QLineEdit* line)
{
    return line->isModified() ? std::optional(line->text().simplified()) : std::nullopt;
}

}  // namespace

DetailsDialog::DetailsDialog(const std::vector<LibraryItem>& items, const QStringList& knownTags, QWidget* parent)
    : QDialog(parent)
    , m_sharedTags(items.front().notes.tags)
    , m_tags(new QLineEdit)
    , m_author(fieldFor(items, &Notes::author))
    , m_license(fieldFor(items, &Notes::license))
{
    for (const LibraryItem& item : items)
        m_sharedTags.removeIf([&](const QString& tag) { return !item.notes.tags.contains(tag, Qt::CaseInsensitive); });
    m_tags->setText(m_sharedTags.isEmpty() ? QString() : m_sharedTags.join(", ") + ", ");
    m_tags->setPlaceholderText(tr("skin, warm, for faces"));
    m_tags->setCompleter(new TagCompleter(knownTags, m_tags));
    m_tags->setMinimumWidth(300);
    describeControl(m_tags, tr("Tags"),
                    tr("Between commas. Tags that only some of the selection have are kept, and so are those that a "
                       "built-in came with."));
    describeControl(m_author, tr("Author"), tr("Who made it"));
    describeControl(m_license, tr("Licence"), tr("The terms that it came with"));

    setWindowTitle(tr("Tags and Details"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* form = new QFormLayout(this);
    form->addRow(plainLabel(items.size() == 1 ? fontMetrics().elidedText(items[0].notes.name, Qt::ElideMiddle, 360)
                                              : tr("%1 matcaps").arg(items.size())));
    form->addRow(tr("&Tags"), m_tags);
    form->addRow(tr("&Author"), m_author);
    form->addRow(tr("&Licence"), m_license);
    form->addRow(buttons);
    // Focus given this way leaves the text unselected, so that typing adds a tag instead of replacing them all.
    m_tags->setFocus(Qt::OtherFocusReason);
}

std::function<void(Notes&)> DetailsDialog::change() const
{
    // Compared piece by piece, so that a tag with a comma in it, given on the command line, is left whole.
    Notes added;
    added.addTags(m_tags->text().split(comma()));
    QStringList removed;
    for (const QString& tag : m_sharedTags) {
        const QStringList pieces = tag.split(comma());
        if (!std::ranges::all_of(pieces, [&](const QString& piece) { return added.tags.contains(piece.trimmed()); }))
            removed << tag;
        else
            added.removeTags(pieces);
    }
    return [=, author = typedInto(m_author), license = typedInto(m_license)](Notes& notes) {
        notes.removeTags(removed);
        notes.addTags(added.tags);
        notes.author = author.value_or(notes.author);
        notes.license = license.value_or(notes.license);
    };
}

}  // namespace claylight
