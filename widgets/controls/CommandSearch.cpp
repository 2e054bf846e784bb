#include "widgets/controls/CommandSearch.h"

#include "render/matcap/library/LibraryItem.h"
#include "widgets/PlainText.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QTextDocumentFragment>
#include <QTreeWidget>

#include <algorithm>

namespace claylight {
namespace {

/// The action's tooltip, or empty if it has none of its own.
QString descriptionOf(const QAction& action)
{
    const QString tip = action.toolTip();
    return tip.startsWith("<p style") ? QTextDocumentFragment::fromHtml(tip).toPlainText() : QString();
}

/// Smaller is better; nothing if a word is not found.
std::optional<int> matchRank(const QStringList& words, const QString& name, const QString& more)
{
    int rank = 0;
    for (const QString& word : words) {
        if (!name.contains(word) && !more.contains(word))
            return std::nullopt;
        rank += name.startsWith(word) ? 0 : name.contains(' ' + word) ? 1 : name.contains(word) ? 3 : 6;
    }
    return rank;
}

}  // namespace

CommandSearch::CommandSearch(QMenuBar& menus)
    : QFrame(menus.window(), Qt::Popup)
    , m_words(new QLineEdit)
    , m_found(new QTreeWidget)
    , m_about(hintLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setObjectName("popup");
    m_words->setPlaceholderText(tr("Type what you want to do"));
    describeControl(m_words, tr("Command"), tr("Any words of a command's name or description"));
    m_words->installEventFilter(this);
    m_found->setAccessibleName(tr("Commands"));
    m_found->setColumnCount(3);
    m_found->setHeaderHidden(true);
    m_found->setRootIsDecorated(false);
    m_found->setFrameShape(QFrame::NoFrame);
    m_found->setFocusPolicy(Qt::NoFocus);
    m_found->header()->setStretchLastSection(false);
    m_found->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_found->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_about->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_words);
    column->addWidget(m_found);
    column->addWidget(m_about);

    connect(m_words, &QLineEdit::textChanged, this, &CommandSearch::search);
    connect(m_words, &QLineEdit::returnPressed, this, &CommandSearch::run);
    connect(m_found, &QTreeWidget::clicked, this, &CommandSearch::run);
    connect(m_found, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        m_about->setText(item ? item->data(1, Qt::UserRole).toString() : QString());
    });
    gather(menus, {});
    search();
    resize(fontMetrics().horizontalAdvance('0') * 76, fontMetrics().height() * 22);
    move(menus.mapToGlobal(QPoint((menus.width() - width()) / 2, menus.height() + 40)));
    m_words->setFocus();
}

void CommandSearch::gather(const QWidget& menu, const QString& path)
{
    for (QAction* action : menu.actions()) {
        const QString name = menuTitle(action->text());
        if (action->menu() && action->isEnabled()) {
            // Some menus are filled only as they are about to show.
            Q_EMIT action->menu()->aboutToShow();
            gather(*action->menu(), path.isEmpty() ? name : path + " › " + name);
        } else if (!action->isSeparator() && action->isVisible()) {
            m_commands.push_back({action, name, path});
        }
    }
}

void CommandSearch::search()
{
    const QStringList words = foldForSearch(m_words->text()).split(' ', Qt::SkipEmptyParts);
    std::vector<std::tuple<bool, int, size_t>> found;
    for (size_t place = 0; place < m_commands.size(); ++place) {
        const auto& [action, name, menu] = m_commands[place];
        if (const auto rank =
                action ? matchRank(words, foldForSearch(name), foldForSearch(menu + ' ' + descriptionOf(*action)))
                       : std::nullopt)
            found.emplace_back(!action->isEnabled(), *rank, place);
    }
    std::ranges::sort(found);
    m_found->clear();
    for (const auto& [disabled, rank, place] : found) {
        const auto& [action, name, menu] = m_commands[place];
        auto* item = new QTreeWidgetItem(m_found, {action->isChecked() ? name + " ✓" : name, menu,
                                                   action->shortcut().toString(QKeySequence::NativeText)});
        item->setData(0, Qt::UserRole, qulonglong{place});
        item->setData(1, Qt::UserRole, descriptionOf(*action));
        item->setForeground(1, palette().placeholderText());
        item->setDisabled(disabled);
    }
    if (!found.empty() && !std::get<bool>(found.front()))
        m_found->setCurrentItem(m_found->topLevelItem(0));
    else
        m_about->setText(found.empty() ? tr("No command has all of these words.")
                                       : tr("These cannot be used at the moment."));
}

void CommandSearch::run()
{
    const QTreeWidgetItem* item = m_found->currentItem();
    if (!item || item->isDisabled())
        return;
    close();
    if (QAction* action = m_commands[item->data(0, Qt::UserRole).toULongLong()].action)
        QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
}

bool CommandSearch::eventFilter(QObject*, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    return (key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown)
           && QApplication::sendEvent(m_found, event);
}

}  // namespace claylight
