#pragma once

#include <QAction>
#include <QFrame>
#include <QPointer>

#include <vector>

class QLabel;
class QLineEdit;
class QMenuBar;
class QTreeWidget;

namespace claylight {

/// Finds an entry of the menus by words of its name or its description, and runs it. Deletes itself.
class CommandSearch : public QFrame {
    Q_OBJECT

public:
    /// The popup opens under the menu bar.
    explicit CommandSearch(QMenuBar& menus);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Command {
        QPointer<QAction> action;
        QString name;
        QString menu;
    };

    void gather(const QWidget& menu, const QString& path);
    void search();
    void run();

    std::vector<Command> m_commands;
    QLineEdit* m_words;
    QTreeWidget* m_found;
    QLabel* m_about;
};

}  // namespace claylight
