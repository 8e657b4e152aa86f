package notice

import "strings"

// This file has what is said of the files of a fleet's drives.

func DrivesLackColumns(missing []string) Message {
	return say("drives_lack_columns",
		"has no column for %s: tracks need track, time, lon and lat, and a dispatch log needs from_lon, from_lat, to_lon, to_lat, start, and seconds or end",
		"缺少列 %s：轨迹表需要 track、time、lon、lat；出车记录需要 from_lon、from_lat、to_lon、to_lat、start，以及 seconds 或 end",
		strings.Join(missing, ", "))
}

func NoDrivesInFile() Message {
	return say("no_drives_in_file", "has no trip or track point with both a time and a position", "没有同时带时间和位置的行程或轨迹点")
}

func DrivesUnreadable(count int, first error) Message {
	return say("drives_unreadable",
		"%s (left out; rows or points of this file that cannot be read: %d)", "%s（已略去；该文件中无法读取的行或点共 %d 个）", first, count)
}

func DrivesGzipDamaged(cause error) Message {
	return say("drives_gzip_damaged", "is a gzip file that is damaged or cut short (%s)", "gzip 文件已损坏或不完整（%s）", cause)
}

func DrivesNotGPX(root string) Message {
	return say("drives_not_gpx", "is XML of the kind %.40q, and not GPX or a table", "是 %.40q 类型的 XML，而不是 GPX 或表格", root)
}

func DrivesBadGPX(cause error) Message {
	return say("drives_bad_gpx", "is GPX that is damaged or cut short (%s)", "GPX 已损坏或不完整（%s）", cause)
}

func NotADateAndTime(text string) Message {
	return say("not_a_date_and_time",
		"%.40q is not a date with a time, such as 2027-01-15 08:00:30", "%.40q 不是日期加时间，例如 2027-01-15 08:00:30", text)
}

func NotATimeZone(name string) Message {
	return say("not_a_time_zone",
		"%.40q is not a time zone, such as Asia/Shanghai or +08:00", "%.40q 不是时区，例如 Asia/Shanghai 或 +08:00", name)
}

func DayFirstAssumed() Message {
	return say("day_first_assumed",
		"no date shows whether the day or the month comes first, so 01/02 is read as 1 February; write 2027-02-01 to be sure",
		"无法从日期判断日和月的先后，因此把 01/02 读作 2 月 1 日；写成 2027-02-01 可避免歧义")
}

func ComputersZoneAssumed(offset string) Message {
	return say("computers_zone_assumed",
		"the times are in UTC, and the hours of the day are taken in this computer's zone (now %s); if the drives were elsewhere, give --time-zone",
		"时间为 UTC，一天中的时段按本机时区（当前为 %s）计算；如果行驶地点在其他时区，请用 --time-zone 指定", offset)
}
