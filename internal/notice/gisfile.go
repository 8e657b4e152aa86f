package notice

// This file has the entries of the decoders of GIS files and spreadsheets.

func DatasetTooManyRows(most int) Message {
	return say("dataset_too_many_rows", "has more than %d rows: keep only those that you need", "超过 %d 行：请只保留需要的行", most)
}

func DatasetTooManyBytes(mostMB float64) Message {
	return say("dataset_too_many_bytes", "unpacks into more than %.4g MB: save the table alone in a new file", "展开后超过 %.4g MB：请把这张表单独另存为新文件", mostMB)
}

func DatasetHasPassword() Message {
	return say("dataset_has_password", "is protected by a password: save a copy without one", "受密码保护：请另存一份不带密码的副本")
}

func DatasetDamaged(format string, cause error) Message {
	return say("dataset_damaged", "is a damaged %s file (%s): copy or export it again", "是已损坏的 %s 文件（%s）：请重新复制或导出", format, cause)
}
