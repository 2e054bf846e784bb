#include "app/Workbench.h"
#include "app/window/Features.h"
#include "widgets/viewport/Navigator.h"

#include <QCoreApplication>
#include <QDialog>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace claylight {
namespace {

QString heading(const QString& title)
{
    return "<tr><td colspan=2 style='padding-top:9px; color:#f0a36a'><b>" + title.toHtmlEscaped() + "</b></td></tr>";
}

QString row(const QString& what, const QString& how)
{
    return "<tr><td style='padding-right:14px'>" + what.toHtmlEscaped() + "</td><td style='color:#a8a8ae'>"
           + how.toHtmlEscaped() + "</td></tr>";
}

QString mouseRows(NavigationScheme scheme)
{
    // In the order of NavigationScheme.
    const std::array<QStringList, 4> drags{
        QStringList{Text::tr("Left drag"), Text::tr("Middle or Shift+left drag"), Text::tr("Right drag")},
        {Text::tr("Middle drag"), Text::tr("Shift+middle drag"), Text::tr("Ctrl+middle drag")},
        {Text::tr("Alt+left drag"), Text::tr("Alt+middle drag"), Text::tr("Alt+right drag")},
        {Text::tr("Right drag"), Text::tr("Alt+right drag"), Text::tr("Ctrl+right drag")}};
    const QStringList& drag = drags.at(size_t(scheme));
    return heading(Text::tr("Mouse (choose in View, Navigation)")) + row(Text::tr("Orbit"), drag[0])
           + row(Text::tr("Pan"), drag[1]) + row(Text::tr("Zoom"), drag[2])
           + row(Text::tr("Zoom to the cursor"), Text::tr("Wheel or pinch"))
           + row(Text::tr("Set the pivot"), Text::tr("Double-click"))
           + row(Text::tr("Select a part"), Text::tr("Click"))
           + row(Text::tr("Select more parts"), Text::tr("Shift+click"))
           + row(Text::tr("Open a mesh or matcap"), Text::tr("Drop the file"))
           + row(Text::tr("Add to the scene"), Text::tr("Ctrl+drop"));
}

/// Read from the menus themselves, so that the sheet cannot go out of date.
QString keyRows(const QAction& menu)
{
    QString rows;
    for (const QAction* action : menu.menu()->actions()) {
        if (action->menu())
            rows += keyRows(*action);
        else if (!action->shortcut().isEmpty())
            rows += row(action->text().remove('&').remove(u'…'), action->shortcut().toString(QKeySequence::NativeText));
    }
    return rows;
}

void showKeys(Workbench& workbench)
{
    std::array<QString, 3> columns{mouseRows(workbench.navigator().scheme())};
    for (const QAction* menu : workbench.window().menuBar()->actions()) {
        QString& shortest =
            *std::ranges::min_element(columns, {}, [](const QString& rows) { return rows.count("<tr>"); });
        if (const QString rows = keyRows(*menu); !rows.isEmpty())
            shortest += heading(menu->text().remove('&')) + rows;
    }
    QString page;
    for (const QString& rows : columns)
        page += "<td valign=top><table>" + rows + "</table></td>";

    auto* dialog = new QDialog(&workbench.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(Text::tr("Keys and Mouse"));
    auto* sheet = new QTextBrowser;
    sheet->setAccessibleName(dialog->windowTitle());
    sheet->setHtml("<table width=100% cellpadding=8><tr>" + page + "</tr></table>");
    (new QVBoxLayout(dialog))->addWidget(sheet);
    dialog->resize(1060, 620);
    dialog->show();
}

}  // namespace

void addHelp(Workbench& workbench)
{
    QAction* keys = workbench.addAction(
        Place::Help, {Text::tr("&Keys and Mouse"), Text::tr("All shortcuts on one sheet"), Qt::Key_F1});
    QObject::connect(keys, &QAction::triggered, &workbench, [&workbench] { showKeys(workbench); });
    QAction* about = workbench.addAction(Place::Help, {Text::tr("&About Claylight"), Text::tr("The version")});
    QObject::connect(about, &QAction::triggered, &workbench, [&workbench] {
        QMessageBox::about(&workbench.window(), Text::tr("About Claylight"),
                           Text::tr("Claylight %1\nA matcap viewer and light baker for digital sculpts.")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

}  // namespace claylight
