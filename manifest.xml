<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xsi:type="TaskPaneApp">
  <Id>6b1f6c0e-52d4-4f0b-9a37-8c5e2d7a41b9</Id>
  <Version>1.1.0.0</Version>
  <ProviderName>Robust Analysis for Excel</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Robust Analysis"/>
  <Description DefaultValue="Find outliers and fit regressions that bad rows cannot ruin. Your data never leaves your computer."/>
  <IconUrl DefaultValue="https://localhost:3000/assets/logo-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/assets/logo-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/support.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="SharedRuntime" MinVersion="1.1"/>
      <Set Name="ExcelApi" MinVersion="1.12"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Page" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Script"/>
            </Script>
            <Page>
              <SourceLocation resid="Page"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Metadata"/>
            </Metadata>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="Page"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="RobustAnalysis.Group">
                <Label resid="Name"/>
                <Icon>
                  <bt:Image size="16" resid="logo.16"/>
                  <bt:Image size="32" resid="logo.32"/>
                  <bt:Image size="80" resid="logo.80"/>
                </Icon>
                <Control xsi:type="Button" id="Ribbon.checkTable">
                  <Label resid="checkTable.Label"/>
                  <Supertip>
                    <Title resid="checkTable.Label"/>
                    <Description resid="checkTable.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="check.16"/>
                    <bt:Image size="32" resid="check.32"/>
                    <bt:Image size="80" resid="check.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>checkTable</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Ribbon.findOutliers">
                  <Label resid="findOutliers.Label"/>
                  <Supertip>
                    <Title resid="findOutliers.Label"/>
                    <Description resid="findOutliers.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="outliers.16"/>
                    <bt:Image size="32" resid="outliers.32"/>
                    <bt:Image size="80" resid="outliers.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>findOutliers</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Ribbon.fitModel">
                  <Label resid="fitModel.Label"/>
                  <Supertip>
                    <Title resid="fitModel.Label"/>
                    <Description resid="fitModel.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="fit.16"/>
                    <bt:Image size="32" resid="fit.32"/>
                    <bt:Image size="80" resid="fit.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>fitModel</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Ribbon.removeHighlights">
                  <Label resid="removeHighlights.Label"/>
                  <Supertip>
                    <Title resid="removeHighlights.Label"/>
                    <Description resid="removeHighlights.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="clear.16"/>
                    <bt:Image size="32" resid="clear.32"/>
                    <bt:Image size="80" resid="clear.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>removeHighlights</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Ribbon.openPane">
                  <Label resid="openPane.Label"/>
                  <Supertip>
                    <Title resid="openPane.Label"/>
                    <Description resid="openPane.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="logo.16"/>
                    <bt:Image size="32" resid="logo.32"/>
                    <bt:Image size="80" resid="logo.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Page"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
          <ExtensionPoint xsi:type="ContextMenu">
            <OfficeMenu id="ContextMenuCell">
              <Control xsi:type="Menu" id="Cell.Menu">
                <Label resid="Name"/>
                <Supertip>
                  <Title resid="Name"/>
                  <Description resid="openPane.Tip"/>
                </Supertip>
                <Icon>
                  <bt:Image size="16" resid="logo.16"/>
                  <bt:Image size="32" resid="logo.32"/>
                  <bt:Image size="80" resid="logo.80"/>
                </Icon>
                <Items>
                  <Item id="Cell.checkTable">
                    <Label resid="checkTable.Label"/>
                    <Supertip>
                      <Title resid="checkTable.Label"/>
                      <Description resid="checkTable.Tip"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="check.16"/>
                      <bt:Image size="32" resid="check.32"/>
                      <bt:Image size="80" resid="check.80"/>
                    </Icon>
                    <Action xsi:type="ExecuteFunction">
                      <FunctionName>checkTable</FunctionName>
                    </Action>
                  </Item>
                  <Item id="Cell.findOutliers">
                    <Label resid="findOutliers.Label"/>
                    <Supertip>
                      <Title resid="findOutliers.Label"/>
                      <Description resid="findOutliers.Tip"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="outliers.16"/>
                      <bt:Image size="32" resid="outliers.32"/>
                      <bt:Image size="80" resid="outliers.80"/>
                    </Icon>
                    <Action xsi:type="ExecuteFunction">
                      <FunctionName>findOutliers</FunctionName>
                    </Action>
                  </Item>
                  <Item id="Cell.fitModel">
                    <Label resid="fitModel.Label"/>
                    <Supertip>
                      <Title resid="fitModel.Label"/>
                      <Description resid="fitModel.Tip"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="fit.16"/>
                      <bt:Image size="32" resid="fit.32"/>
                      <bt:Image size="80" resid="fit.80"/>
                    </Icon>
                    <Action xsi:type="ExecuteFunction">
                      <FunctionName>fitModel</FunctionName>
                    </Action>
                  </Item>
                </Items>
              </Control>
            </OfficeMenu>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="check.16" DefaultValue="https://localhost:3000/assets/check-16.png"/>
        <bt:Image id="check.32" DefaultValue="https://localhost:3000/assets/check-32.png"/>
        <bt:Image id="check.80" DefaultValue="https://localhost:3000/assets/check-80.png"/>
        <bt:Image id="outliers.16" DefaultValue="https://localhost:3000/assets/outliers-16.png"/>
        <bt:Image id="outliers.32" DefaultValue="https://localhost:3000/assets/outliers-32.png"/>
        <bt:Image id="outliers.80" DefaultValue="https://localhost:3000/assets/outliers-80.png"/>
        <bt:Image id="fit.16" DefaultValue="https://localhost:3000/assets/fit-16.png"/>
        <bt:Image id="fit.32" DefaultValue="https://localhost:3000/assets/fit-32.png"/>
        <bt:Image id="fit.80" DefaultValue="https://localhost:3000/assets/fit-80.png"/>
        <bt:Image id="clear.16" DefaultValue="https://localhost:3000/assets/clear-16.png"/>
        <bt:Image id="clear.32" DefaultValue="https://localhost:3000/assets/clear-32.png"/>
        <bt:Image id="clear.80" DefaultValue="https://localhost:3000/assets/clear-80.png"/>
        <bt:Image id="logo.16" DefaultValue="https://localhost:3000/assets/logo-16.png"/>
        <bt:Image id="logo.32" DefaultValue="https://localhost:3000/assets/logo-32.png"/>
        <bt:Image id="logo.80" DefaultValue="https://localhost:3000/assets/logo-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Script" DefaultValue="https://localhost:3000/functions.js"/>
        <bt:Url id="Page" DefaultValue="https://localhost:3000/taskpane.html"/>
        <bt:Url id="Metadata" DefaultValue="https://localhost:3000/functions.json"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Name" DefaultValue="Robust Analysis"/>
        <bt:String id="checkTable.Label" DefaultValue="Check this table"/>
        <bt:String id="findOutliers.Label" DefaultValue="Find outliers"/>
        <bt:String id="fitModel.Label" DefaultValue="Fit a model"/>
        <bt:String id="removeHighlights.Label" DefaultValue="Remove highlights"/>
        <bt:String id="openPane.Label" DefaultValue="Open the pane"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="checkTable.Tip" DefaultValue="List and highlight the cells of the selected table that look wrong."/>
        <bt:String id="findOutliers.Tip" DefaultValue="Find the rows of the selected table that do not follow the pattern of the rest."/>
        <bt:String id="fitModel.Tip" DefaultValue="Fit a regression that bad rows cannot ruin, beside least squares."/>
        <bt:String id="removeHighlights.Tip" DefaultValue="Remove the highlights made by Robust Analysis. Your own formatting stays."/>
        <bt:String id="openPane.Tip" DefaultValue="Find outliers and fit regressions that bad rows cannot ruin. Your data never leaves your computer."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
