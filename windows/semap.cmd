@echo off
rem The semap command. In a batch file, write "call semap", or that file ends here.
setlocal DisableDelayedExpansion
if not exist "%~dp0program\dist\cli.js" goto incomplete
if not exist "%~dp0program\node.exe" goto incomplete
rem A double click gives no arguments, and starts in this folder.
if not "%~1"=="" goto run
if /i "%cd%\"=="%~dp0" goto clicked

:run
"%~dp0program\node.exe" "%~dp0program\dist\cli.js" %*
exit /b %errorlevel%

:clicked
echo To make a map, close this window and double-click "Start semap".
echo This file is for the Command Prompt, where "semap --help" lists the commands.
echo.
pause
exit /b 0

:incomplete
echo Unpack the zip first: right-click semap-windows.zip and choose "Extract All". 1>&2
echo If you have, some files are missing from semap's folder, so unpack it again. 1>&2
if "%~1"=="" pause
exit /b 1
