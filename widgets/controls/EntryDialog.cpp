#include "widgets/controls/EntryDialog.h"

#include "render/base/Text.h"
#include "widgets/PlainText.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace claylight {

QStringList askForEntries(QWidget& parent, const QString& archive, const QStringList& entries)
{
    QDialog dialog(&parent);
    dialog.setWindowTitle(Text::tr("Open from Archive"));
    QLabel* label =
        plainLabel(Text::tr("%1 holds several meshes. Choose one, or several to open as one scene.").arg(archive));
    label->setWordWrap(true);
    auto* list = new QListWidget;
    list->setAccessibleName(Text::tr("Meshes in the archive"));
    list->setToolTip(Text::tr("Ctrl+click adds a mesh, and Ctrl+A takes them all"));
    list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list->addItems(entries);
    list->setCurrentRow(0);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(&dialog);
    for (QWidget* widget : std::initializer_list<QWidget*>{label, list, buttons})
        layout->addWidget(widget);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(list, &QListWidget::itemDoubleClicked, &dialog, &QDialog::accept);
    QObject::connect(list, &QListWidget::itemSelectionChanged, &dialog,
                     [=] { buttons->button(QDialogButtonBox::Open)->setEnabled(!list->selectedItems().isEmpty()); });
    dialog.resize(460, 320);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QStringList chosen;
    for (int row = 0; row < list->count(); ++row) {
        if (list->item(row)->isSelected())
            chosen << entries[row];
    }
    return chosen;
}

}  // namespace claylight
