@echo off
rem Opens semap in the browser. No path is printed or used inside brackets, where an & or a bracket in it would end the command.
setlocal DisableDelayedExpansion
title semap
if not exist "%~dp0program\dist\cli.js" goto packed
if not exist "%~dp0program\node.exe" goto removed
"%~dp0program\node.exe" "%~dp0program\dist\cli.js" app %*
set status=%errorlevel%
if %status% equ 0 exit /b 0
echo.
echo semap could not start, or has stopped. Your worlds and maps are not harmed.
echo Any lines above say why. If they do not help, unpack the zip again into a new
echo folder, and start semap there. It needs 64-bit Windows 10 or 11.
goto wait

:packed
set status=1
echo Unpack the zip first. semap cannot start from inside it.
echo.
echo   1. Close this window.
echo   2. Right-click semap-windows.zip, choose "Extract All", and let it finish.
echo   3. In the folder that opens, open "semap" and double-click "Start semap".
echo.
echo If you copied "Start semap" out of its folder, make a shortcut to it instead.
goto wait

:removed
set status=1
echo The file program\node.exe is missing from semap's folder.
echo A virus scanner may have removed it. Restore it there, or unpack the zip again.

:wait
echo.
pause
exit /b %status%
