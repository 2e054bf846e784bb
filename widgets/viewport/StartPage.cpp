#include "widgets/viewport/StartPage.h"

#include "render/geometry/shapes/Samples.h"
#include "widgets/PlainText.h"
#include "widgets/viewport/Viewport.h"

#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace claylight {
StartPage::StartPage(Viewport& viewport)
    : QFrame(&viewport)
    , m_recent(new QVBoxLayout)
{
    setObjectName("card");
    QLabel* title = plainLabel(tr("Claylight"));
    title->setObjectName("title");
    auto* open = new QPushButton(tr("Open a Sculpt…"));
    open->setObjectName("primary");
    describeControl(open, tr("Open a sculpt"), tr("Choose one or more meshes"));
    connect(open, &QPushButton::clicked, this, &StartPage::browseRequested);

    auto* sampleList = new QVBoxLayout;
    sampleList->addWidget(hintLabel(tr("Try a sample")));
    for (const Sample& sample : samples())
        addLink(*sampleList, sample.title, sample.file);
    auto* lists = new QHBoxLayout;
    for (QVBoxLayout* list : {sampleList, m_recent}) {
        list->setSpacing(3);
        list->setAlignment(Qt::AlignTop);
        lists->addLayout(list, 1);
    }

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(32, 24, 32, 26);
    column->setSpacing(12);
    column->addWidget(title);
    column->addWidget(hintLabel(tr("Drop an OBJ, PLY, STL, glTF or FBX file here.")));
    column->addWidget(open);
    column->addSpacing(4);
    column->addLayout(lists);
    connect(&viewport, &Viewport::viewChanged, this, &StartPage::center);
}

void StartPage::addLink(QVBoxLayout& column, const QString& title, const QString& file)
{
    auto* link = new QPushButton(plainMenuText(fontMetrics().elidedText(title, Qt::ElideMiddle, 170)));
    link->setObjectName("link");
    link->setCursor(Qt::PointingHandCursor);
    describeControl(link, title, tr("Open %1").arg(isSample(file) ? title : file));
    connect(link, &QPushButton::clicked, this, [this, file] { Q_EMIT fileChosen(file); });
    column.addWidget(link);
}

void StartPage::setRecent(const QStringList& files)
{
    while (const std::unique_ptr<QLayoutItem> old{m_recent->takeAt(0)})
        old->widget()->deleteLater();
    if (!files.isEmpty())
        m_recent->addWidget(hintLabel(tr("Recent")));
    for (const QString& file : files.mid(0, 4))
        addLink(*m_recent, QFileInfo(file).fileName(), file);
}

void StartPage::center()
{
    if (isHidden())
        return;
    adjustSize();
    move(parentWidget()->rect().center() - rect().center());
}

}  // namespace claylight
